#pragma once

// What judging a claim on one instance gives.

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "randlat/enclosure.hpp"
#include "randlat/proofs.hpp"

namespace randlat::proofs {

/// The verdict on both together: fails, then undecided, then holds, then not-applicable.
Verdict worse(Verdict first, Verdict second);

/// One comparison.
struct Observation {
  Verdict verdict = Verdict::not_applicable;
  std::optional<WideDouble> ratio = std::nullopt;
  /// The two sides: exact, or as enclosures. Empty for a statement without sides.
  // NOLINTBEGIN(readability-redundant-member-init): lets designated initialisers pass -Wextra
  std::string left{};
  std::string right{};
  /// Where it was made, such as "s = 2, λ = 3/4"; or why it was not.
  std::string note{};
  // NOLINTEND(readability-redundant-member-init)
};

/// Whether `challenger` has the worse verdict, or the same one and a larger ratio.
bool is_tighter(const Observation& challenger, const Observation& holder);

/// A value that is reported, not judged: a number or a frequency.
using Figure = std::variant<reference::Enclosure, std::vector<std::int64_t>>;

struct Outcome {
  Verdict verdict = Verdict::not_applicable;
  /// Unless the claim holds: the step at fault, or the hypothesis that is not met.
  std::string reason;
  /// The tightest comparison of each step of the claim. The first is its statement.
  std::vector<Observation> steps;
  std::map<std::string, Figure> figures;
};

}  // namespace randlat::proofs
