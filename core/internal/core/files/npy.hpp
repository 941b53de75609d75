#pragma once

// NumPy's .npy format, versions 1 to 3.

#include <string>
#include <string_view>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"

namespace randlat::files {

/// An array of at most two dimensions, of finite float64, float32, integers or booleans, in either byte order
/// and in C or Fortran order.
Table read_npy(const InputFile& file, const Expected& expected = {});

/// What precedes the entries of a float64 array in C order and this machine's byte order. `shape` is `(3, 2)`
/// or `(3,)`.
std::string npy_header(std::string_view shape);

}  // namespace randlat::files
