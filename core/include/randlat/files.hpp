#pragma once

// Files, as docs/file-formats.md describes them. The path `-` is standard input or output. An Error names the
// file, and the line or key.

#include <cstddef>
#include <filesystem>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/error.hpp"
#include "randlat/model.hpp"

namespace randlat {

/// Writes JSON that loads back to the same bits. A failure leaves an existing file as it was.
void save(const Design& design, const std::filesystem::path& path);
void save(const Model& model, const std::filesystem::path& path);

/// A saved design, or the design of a saved model.
Design load_design(const std::filesystem::path& path);
Model load_model(const std::filesystem::path& path);

/// One finite value for each point of the design, from a text table or a NumPy `.npy` file. The values may
/// follow the points as a last column; the points are then checked against the design.
std::vector<double> read_values(const std::filesystem::path& path, const Design& design);

/// Finite points of R^dimension, row after row, from a text table or a `.npy` file.
std::vector<double> read_points(const std::filesystem::path& path, std::size_t dimension);

}  // namespace randlat
