#pragma once

#include "numbers/balls.hpp"

namespace randlat::reference {

/// `kernel_table` as one array. It loses some ten bits.
Balls kernel_balls(const Rational& alpha, Residue modulus, Bits bits, const Execution& execution);

/// Its route for an α that is no integer. The series end `spared` ≤ `bits` bits short of the precision, and
/// bounds stand for their tails. Requires N ≥ 128.
Balls kernel_balls_by_series(const Rational& alpha, Residue modulus, Bits bits, Bits spared,
                             const Execution& execution);

/// The highest precision at which it costs no more than at this one.
Bits kernel_balls_bits(const Rational& alpha, Residue modulus, Bits bits);

/// About the seconds that it takes.
double kernel_balls_seconds(const Rational& alpha, Residue modulus, Bits bits);

}  // namespace randlat::reference
