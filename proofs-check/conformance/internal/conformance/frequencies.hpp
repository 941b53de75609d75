#pragma once

// Whether a list of frequencies is the index set of a rule.

#include <optional>
#include <string>
#include <vector>

#include "conformance/check.hpp"
#include "randlat/design.hpp"
#include "randlat/execution.hpp"
#include "randlat/index_set.hpp"

namespace randlat::conformance {

/// The nonzero entries of each frequency. Unlike an IndexSet, it may be in any order and lack any symmetry.
using FrequencyList = std::vector<std::vector<FrequencyEntry>>;

/// 0, and then h and −h for each pair.
FrequencyList list_frequencies(const IndexSet& set);

/// `(1, 0, -2)`, or in many dimensions `(h_1 = 1, h_30 = -2)`.
std::string show_frequency(FrequencyView h, std::size_t dimension);

struct FrequencyDifference {
  /// One that is given twice. If there is one, the rest is not set.
  std::optional<std::vector<FrequencyEntry>> repeated;
  /// Those that are lacking, and then those that do not belong, each in its list's order.
  FrequencyList misplaced;
  std::size_t lacking = 0;
};

FrequencyDifference compare_frequencies(const FrequencyList& expected, const FrequencyList& given);

/// The same set in another order holds, with a note. It names no mistake.
Check judge_frequencies(const FrequencyList& expected, const FrequencyList& given, std::size_t dimension);

/// The same against the rule's set, with the mistake if one explains the difference.
Check check_index_set(const Design& design, const IndexRule& rule, const FrequencyList& given,
                      const Execution& execution = {});

}  // namespace randlat::conformance
