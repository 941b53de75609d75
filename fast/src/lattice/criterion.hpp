#pragma once

#include <functional>
#include <optional>

#include "fast/lattice/kernel_tables.hpp"
#include "fast/lattice/product/product.hpp"
#include "randlat/execution.hpp"

namespace randlat::fast {

struct CriterionValue {
  WideDouble value;
  int precision_bits;
};

/// A product in double-double that is at hand.
struct KnownProduct {
  /// With the orders for so many bits.
  std::function<Bounded(int bits)> criterion;
  /// Frees it, once a higher precision is needed.
  std::function<void()> release;
};

/// R² or e² of the factors' lattice, with a relative error below 1e−9.
CriterionValue criterion_of(const Factors& factors, KernelTables& tables,
                            const std::optional<KnownProduct>& known, const Execution& execution);

/// The execution with one thread where the work at that modulus is too little to share.
Execution sized_for(const Execution& execution, Residue modulus);

/// About how many seconds of one core the running product takes, for each point and coordinate.
double product_seconds(const Factors& factors);

}  // namespace randlat::fast
