#pragma once

// Whether a list of frequencies is the index set of a rule.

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

/// The same set in another order holds, with a note.
Check check_index_set(const Design& design, const IndexRule& rule, const FrequencyList& given,
                      const Execution& execution = {});

}  // namespace randlat::conformance
