#pragma once

// Boxes, terms and models for an instance, and the rounding errors that doubles are allowed on them.

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "cross-checks/instance.hpp"
#include "randlat/model.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::testing {

/// Ranges and bases from the instance's seed.
Domain any_domain(const Instance& instance);

/// Runs the check, and adds the domain to its message if it fails.
void check_on(const Domain& domain, std::size_t dimension, const std::function<void(const Domain&)>& check);

/// The same for those ranges with each of the 3^d choices of bases.
void check_on_all_bases(const Instance& instance, const std::function<void(const Domain&)>& check);

/// The largest A(4^n) that spans at most so many real functions on the design, or else A(1).
IndexRule rule_within(const Design& design, std::size_t most_functions);

/// With the instance's values as its coefficients.
Model model_with(const Design& design, const FitRule& rule, const IndexSet& terms, const Instance& instance);

/// |constant| + Σ 2·(|re| + |im|), which bounds the model in its box.
reference::Interval mass_in_box(const Model& model);

/// How far the model's value can move if each u_j is off by a few roundings of the range's ends.
reference::Interval point_rounding_tolerance(const Model& model);

/// The error allowed in the fast engine's value at x.
reference::Interval value_tolerance(const Model& model, std::span<const double> x);

}  // namespace randlat::testing
