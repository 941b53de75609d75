#pragma once

#include <cmath>
#include <optional>
#include <string_view>

#include "randlat/fast.hpp"

namespace randlat::testing {

inline Space space_of(std::string_view alpha, std::string_view weights, std::size_t dimension,
                      std::string_view orders = "") {
  return {parse_rational(alpha), Weights::parse(weights), dimension,
          orders.empty() ? std::nullopt : std::optional(OrderWeights::parse(orders))};
}

inline Selection tau_of(std::string_view tau) { return Selection::randomized(parse_rational(tau)); }

inline Design unshifted(const Space& space, Residue modulus, std::vector<Residue> z) {
  return {space, Lattice(modulus, std::move(z)), std::vector<double>(space.dimension())};
}

/// The engine's promise for R², e² and the L2 error.
inline bool within_promise(const WideDouble& value, double expected) {
  return std::abs(value.to_double() - expected) <= 1e-9 * expected;
}

}  // namespace randlat::testing
