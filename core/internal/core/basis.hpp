#pragma once

#include <string_view>

#include "randlat/domain.hpp"
#include "randlat/index_set.hpp"

namespace randlat {

std::string_view name_of(Basis basis);
Basis parse_basis(std::string_view name);

/// low + (high − low)·u for u in [0, 1], never outside the range.
double within(const Variable& variable, double u);

/// Where the lattice coordinate t in [0, 1) is sampled.
double sampled_at(const Variable& variable, double t);

/// Whether the term has a frequency, and so a complex coefficient and two real functions.
bool has_fourier_entry(const Domain& domain, FrequencyView term);

}  // namespace randlat
