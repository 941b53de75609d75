#pragma once

#include <optional>

#include "fast/lattice/kernel_tables.hpp"
#include "fast/lattice/product/product.hpp"
#include "randlat/execution.hpp"

namespace randlat::fast {

struct CriterionValue {
  WideDouble value;
  int precision_bits;
};

/// R² or e² of the factors' lattice, with a relative error below 1e−9. `known`, if not null, is their
/// product.
CriterionValue criterion_of(const Factors& factors, KernelTables& tables,
                            const Product<DoubleDoubleBlock>* known, const Execution& execution);

/// The execution with one thread where the work at that modulus is too little to share.
Execution sized_for(const Execution& execution, Residue modulus);

}  // namespace randlat::fast
