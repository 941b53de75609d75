#pragma once

#include "numbers/fixed/fixed_point.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::testing {

/// Exactly.
inline fast::BigFloat lane_value(const fast::FixedPoint& format, const double* lane) {
  fast::BigFloat value(0, 2 * format.bits() + 64);
  Integer scratch;
  format.get(value.get(), lane, fast::pack_width, scratch);
  return value;
}

/// Numbers in [−1, 1]. In some lanes every digit is as large as it may be.
inline void fill_pack(const fast::FixedPoint& format, double* pack, RandomStream& stream) {
  for (std::size_t i = 0; i < format.pack_size(); ++i) {
    const double share = i % 4 == 0 ? static_cast<double>(stream.below(2)) : stream.unit();
    pack[i] = std::floor((share - 0.5) * (i < fast::pack_width ? 2 * format.radix() - 2 : format.radix()));
  }
}

inline bool is_within(const fast::BigFloat& found, const fast::BigFloat& known, fast::Magnitude error) {
  return !(error < magnitude(found - known));
}

}  // namespace randlat::testing
