#pragma once

// The claims of arXiv:2409.18757 and two of our own, judged on one design by the reference engine
// (docs/claims.md).

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/error.hpp"
#include "randlat/execution.hpp"
#include "randlat/wide_double.hpp"

namespace randlat::proofs {

enum class Verdict {
  holds,           ///< the enclosures prove it; for an identity, they overlap and are narrow
  fails,           ///< the enclosures refute it
  undecided,       ///< neither, up to the precision cap
  not_applicable,  ///< a hypothesis is not met
};

/// `holds`, `fails`, `undecided` or `not-applicable`.
std::string_view to_string(Verdict verdict);
using randlat::to_string;  // which the line above would hide

struct Judgement {
  Verdict verdict = Verdict::not_applicable;
  /// Unless the claim holds: the step at fault, or the hypothesis that is not met.
  std::string reason;
  /// The left side over the right side, where there are two sides and the right one is not 0.
  std::optional<WideDouble> ratio;
};

/// `lemma-2.3`, …, `section-6`, in the paper's order. Then `sharp-lower-bound` and `kernel-bound`, which are
/// our own results, not refereed.
std::vector<std::string> claim_ids();

/// Judges a claim and the steps of its proof on the design, with the paper's T and the tightest λ and β.
/// A design without a recipe counts as drawn at its own N with τ = 2/3.
Judgement check(std::string_view claim, const Design& design, const Execution& execution = {});

}  // namespace randlat::proofs
