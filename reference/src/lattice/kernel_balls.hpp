#pragma once

#include "numbers/balls.hpp"

namespace randlat::reference {

/// `kernel_table` as one array. It loses some ten bits.
Balls kernel_balls(const Rational& alpha, Residue modulus, Bits bits, const Execution& execution);

/// About the seconds that it takes.
double kernel_balls_seconds(const Rational& alpha, Residue modulus, Bits bits);

}  // namespace randlat::reference
