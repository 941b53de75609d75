#pragma once

// The search for the slips that reproduce a port's answers.

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "diagnosis/slips.hpp"

namespace randlat::conformance {

/// Whether a port with certain slips gives an answer.
enum class Fit {
  no,
  open,    ///< not known
  weak,    ///< yes, but the case is so small that another cause may well give the same
  strong,  ///< yes
};

/// It may throw: an Error of the kind `undecided` means `open`, and any other `no`.
using Imitation = std::function<Fit(const Slips&)>;

struct Observation {
  bool is_wrong = false;
  Imitation imitation;
};

/// For each observation, the mistakes that it is wrong by.
using Blame = std::vector<std::vector<Mistake>>;

/// Looks for one or two slips in these parts that contradict no observation, right or wrong, with as few
/// names as can be beyond those `known` from elsewhere. A mistake is blamed only if every such choice has it,
/// and if it is known or the evidence for it is strong. Nothing if no mistake is.
std::optional<Blame> explain(std::span<const Part> parts, std::span<const Observation> observations,
                             const std::set<std::string>& known = {});

/// The same for one wrong answer.
std::optional<Mistake> explain_alone(const std::vector<Part>& parts, const Imitation& imitation);

}  // namespace randlat::conformance
