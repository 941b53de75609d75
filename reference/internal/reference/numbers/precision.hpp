#pragma once

// Raising the precision until a result has the digits that were asked for.

#include <functional>
#include <string_view>

#include "randlat/enclosure.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// A first working precision for so many digits. Throws unless 1 ≤ digits ≤ 10000.
Bits bits_for(int digits);

/// Whether the width is at most 10^−(digits+1) of the least point of |x|, or of `floor` if that is larger.
/// The extra digit pays for rounding the ends to decimals. An exact 0 has every digit.
bool has_digits(const Interval& x, int digits, const Interval& floor = {});

/// 10^−digits·scale: the floor for a result that may be exactly 0.
Interval floor_below(const Interval& scale, int digits);

/// Calls attempt(bits) with bits = first, 2·first, … until it returns true, and returns those bits. Past
/// 16·first + 4096 bits it throws an Error of the kind `undecided` that names `what`.
Bits raise_precision(Bits first, std::string_view what, const std::function<bool(Bits)>& attempt);

/// compute(bits) at rising precision until it has the digits. `lost` estimates the bits that cancel.
Enclosure certify(int digits, std::string_view what, const std::function<Interval(Bits)>& compute,
                  Bits lost = 0);

}  // namespace randlat::reference
