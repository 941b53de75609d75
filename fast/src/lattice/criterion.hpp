#pragma once

#include <functional>

#include "fast/lattice/kernel_tables.hpp"
#include "fast/lattice/product/product.hpp"
#include "randlat/execution.hpp"

namespace randlat::fast {

struct CriterionValue {
  WideDouble value;
  int precision_bits;
};

/// The criterion from a product in double-double that is at hand, with the orders for so many bits.
using KnownCriterion = std::function<Bounded(int bits)>;

/// R² or e² of the factors' lattice, with a relative error below 1e−9. `known` may be empty.
CriterionValue criterion_of(const Factors& factors, KernelTables& tables, const KnownCriterion& known,
                            const Execution& execution);

/// The execution with one thread where the work at that modulus is too little to share.
Execution sized_for(const Execution& execution, Residue modulus);

/// About how many seconds of one core the running product takes, for each point and coordinate.
double product_seconds(const Factors& factors);

}  // namespace randlat::fast
