#pragma once

// The `input` of a case. Its keys are those of a design file, and frequencies have all their entries.

#include <vector>

#include "conformance/frequencies.hpp"
#include "conformance/numbers.hpp"

namespace randlat::conformance {

/// `alpha` and the weights, in `dim` coordinates or as many as the list of weights has.
Space input_space(const JsonNode& input);
/// `tau` or `greedy`, and `criterion`.
Selection input_selection(const JsonNode& input);
/// `max_points`.
Residue input_max_points(const JsonNode& input);

/// A design that has the index set of the input: only `distinct` needs `modulus` and `z`, and only `paper`
/// needs `max_points`.
Design index_set_design(const JsonNode& input);
/// `modulus`, `z` and `shift`. Coefficients do not depend on its space.
Design sampling_design(const JsonNode& input);

FrequencyList frequencies_of(const JsonNode& node, std::size_t dimension);

/// The input with the α and the weights of this space.
JsonValue with_space(JsonValue input, const Space& space);

}  // namespace randlat::conformance
