#pragma once

// Short ways to write a space with order weights.

#include <string_view>

#include "support/enclosures.hpp"

namespace randlat::testing {

/// Without order weights if their text is empty.
inline Space with_orders(const Space& space, std::string_view orders,
                         Weights::Form form = Weights::Form::plain) {
  if (orders.empty()) return space;
  return {space.alpha(), space.weights(), space.dimension(), OrderWeights::parse(orders, form)};
}

inline Space pod_space(std::string_view alpha, std::string_view weights, std::string_view orders,
                       std::size_t dimension) {
  return with_orders(space_from(alpha, weights, dimension), orders);
}

}  // namespace randlat::testing
