#pragma once

// Estimates, made before starting, that refuse hopeless input. No result depends on them.

#include <string_view>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// About the seconds that one core takes for one product and one sum of intervals.
double operation_seconds(Bits bits);
/// About the seconds of one power with this exponent.
double power_seconds(const Rational& exponent, Bits bits);
/// About the memory of one interval.
double interval_bytes(Bits bits);

}  // namespace randlat::reference
