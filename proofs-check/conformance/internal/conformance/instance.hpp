#pragma once

// The `input` of a case. Its keys are those of a design file, and frequencies have all their entries.

#include <vector>

#include "conformance/frequencies.hpp"
#include "conformance/json_tree.hpp"
#include "randlat/test_function.hpp"

namespace randlat::conformance {

/// `alpha` and the weights, in `dim` coordinates or as many as the list of weights has.
Space input_space(const JsonNode& input);
/// For the step after the prefix `z`. Under order weights it has all the coordinates that the input gives.
Space candidates_space(const JsonNode& input);
/// `tau` or `greedy`, and `criterion`.
Selection input_selection(const JsonNode& input);
/// `max_points`.
Residue input_max_points(const JsonNode& input);

/// A design that has the index set of the input: only `distinct` needs `modulus` and `z`, and only `paper`
/// needs `max_points`.
Design index_set_design(const JsonNode& input);
/// `modulus`, `z` and `shift`. Coefficients do not depend on its space.
Design sampling_design(const JsonNode& input);

/// The same in the input's space, drawn for `max_points` if that is there.
Design approximation_design(const JsonNode& input);
/// The k of the points that `k` asks for: under the `order` radical-inverse, it lists positions.
std::vector<Residue> point_indices(const JsonNode& input);
/// `function`.
TestFunction input_function(const JsonNode& input);
/// The length of the first of `frequencies`.
std::size_t model_dimension(const JsonNode& input);

/// `modulus`, `z` and `shift`, of any size.
Draw draw_of(const JsonNode& object);
std::vector<std::vector<double>> points_of(const JsonNode& node, std::size_t dimension);
FrequencyList frequencies_of(const JsonNode& node, std::size_t dimension);

/// The input with the α and the weights of this space.
JsonValue with_space(JsonValue input, const Space& space);

}  // namespace randlat::conformance
