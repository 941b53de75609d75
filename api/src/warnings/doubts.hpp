#pragma once

// Warnings about runs that give a number, and probably not the one that was wanted.

#include <cstddef>
#include <optional>
#include <span>

#include "api/call.hpp"
#include "api/report.hpp"
#include "api/user_function.hpp"
#include "randlat/model.hpp"

namespace randlat::api {

/// Of what find_face_jump has found: that the values look not periodic in a coordinate.
void warn_of_face_jump(std::optional<std::size_t> coordinate, const Domain& domain, Report& report);
/// The same for a formula, which can be tried on the faces themselves.
void warn_of_formula_jump(const UserFunction& f, const Domain& domain, std::span<const double> values,
                          Report& report);

/// If the model's variance is far above that of the values, which only collisions can bring about.
void warn_of_excess_variance(const Model& model, std::span<const double> values, Report& report);

/// If z_j = ±z_i modulo N for two coordinates whose weights are not 0.
void warn_of_repeated_components(const Space& space, const Lattice& lattice, Report& report);

/// That, and if the shift 0 makes an even basis take each point twice.
void warn_of_design(const Design& design, Report& report);

/// If one of the points, given row after row, lies outside a box that the user has set.
void warn_of_points_outside(const Design& design, std::span<const double> points, Report& report);

/// For a command that certifies digits: if a rule's weights are rounded to doubles.
void warn_of_rounded_weights(const Space& space, Report& report);

}  // namespace randlat::api
