#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "randlat/domain.hpp"
#include "randlat/index_set.hpp"

namespace randlat {

std::string_view name_of(Basis basis);
Basis parse_basis(std::string_view name);

/// Whether any input has a name of its own.
bool has_names(const Domain& domain);
std::vector<std::string> names_of(const Domain& domain, std::size_t dimension);

/// low + (high − low)·u for u in [0, 1], never outside the range.
double within(const Variable& variable, double u);

/// Where the lattice coordinate t in [0, 1) is sampled.
double sampled_at(const Variable& variable, double t);

/// Whether the term has a frequency, and so a complex coefficient and two real functions.
bool has_fourier_entry(const Domain& domain, FrequencyView term);

}  // namespace randlat
