#include "core/basis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/excerpt.hpp"
#include "randlat/error.hpp"

namespace randlat {

std::string_view name_of(Basis basis) {
  if (basis == Basis::fourier) return "fourier";
  return basis == Basis::cosine ? "cosine" : "chebyshev";
}

Basis parse_basis(std::string_view name) {
  for (const Basis basis : {Basis::fourier, Basis::cosine, Basis::chebyshev}) {
    if (name == name_of(basis)) return basis;
  }
  throw Error(fmt::format("{} is no basis: give fourier, cosine or chebyshev", excerpt(name)));
}

bool has_names(const Domain& domain) {
  for (std::size_t j = 0; j < domain.length().value_or(0); ++j) {
    if (!domain.variable(j).name.empty()) return true;
  }
  return false;
}

std::vector<std::string> names_of(const Domain& domain, std::size_t dimension) {
  std::vector<std::string> names(dimension);
  for (std::size_t j = 0; j < dimension; ++j) names[j] = domain.name(j);
  return names;
}

double within(const Variable& variable, double u) {
  return std::min(variable.low + (variable.high - variable.low) * u, variable.high);
}

double sampled_at(const Variable& variable, double t) {
  if (variable.basis == Basis::fourier) return within(variable, t);
  const double folded = std::min(t, 1 - t);
  if (variable.basis == Basis::cosine) return within(variable, 2 * folded);
  // (1 − cos 2πt)/2 = sin² πt, which does not cancel near a face.
  const double sine = std::sin(std::numbers::pi * folded);
  return within(variable, sine * sine);
}

bool has_fourier_entry(const Domain& domain, FrequencyView term) {
  return std::ranges::any_of(term, [&](const FrequencyEntry& entry) {
    return domain.variable(entry.coordinate).basis == Basis::fourier;
  });
}

}  // namespace randlat
