#pragma once

#include <string_view>

#include "randlat/design.hpp"
#include "randlat/fit_rule.hpp"

namespace randlat {

/// Least squares for the adaptive rule, the kernel for none, and else the lattice rule.
FitRule implied_by(IndexRule terms);

/// Throws unless the rule suits the domain and that many shifts.
void require_applicable(const FitRule& rule, const Domain& domain, std::size_t shifts);
void require_applicable(const FitRule& rule, const Design& design);

/// `lattice-rule`, `least-squares` or `kernel`.
std::string_view name_of(Estimator estimator);
Estimator parse_estimator(std::string_view name);

}  // namespace randlat
