#pragma once

#include <string>
#include <vector>

#include "core/files/columns.hpp"
#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat::files {

using Reals = std::vector<double>;

/// The points (k/N + 0.125, 2k/N + 0.5), for N ≥ 3.
inline Design sample_design(std::size_t count) {
  return {Space(2, Weights(Rational(1)), 2), Lattice(static_cast<Residue>(count), {1, 2}), {0.125, 0.5}};
}

inline Reals values_in(const std::string& text, std::size_t count = 3) {
  return read_values({"f", text}, sample_design(count));
}

inline Reals points_in(const std::string& text, std::size_t dimension = 2) {
  return read_points({"f", text}, dimension);
}

/// Of ASCII text.
inline std::string as_utf16(const std::string& text, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : text) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

}  // namespace randlat::files
