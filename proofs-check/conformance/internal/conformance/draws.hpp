#pragma once

// Many draws of a port, from a file or from memory.

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/json_file.hpp"
#include "randlat/lattice.hpp"

namespace randlat::conformance {

/// Draws of one dimension, in their order. Only their shape is checked.
class Draws {
 public:
  /// Throws unless z and the shift are as long as the first z, and finite. `line` is 0 for none.
  void add(Residue modulus, std::span<const Residue> z, std::span<const double> shift, std::size_t line = 0);
  /// The same from the numbers N, z_1 … z_d, Δ_1 … Δ_d.
  void add_row(std::span<const double> row, std::size_t line = 0);

  std::size_t size() const { return moduli_.size(); }
  std::size_t dimension() const { return dimension_; }
  Residue modulus(std::size_t i) const { return moduli_[i]; }
  std::span<const Residue> z(std::size_t i) const {
    return std::span(z_).subspan(i * dimension_, dimension_);
  }
  std::span<const double> shift(std::size_t i) const {
    return std::span(shifts_).subspan(i * dimension_, dimension_);
  }
  /// For messages: `draw 3`, or `draw 3 (line 4)`. Draws count from 1.
  std::string name(std::size_t i) const;

 private:
  std::size_t dimension_ = 0;
  std::vector<Residue> moduli_;
  std::vector<Residue> z_;
  std::vector<double> shifts_;
  std::vector<std::size_t> lines_;
};

/// From an array with a row for each draw. An Error names the draw.
Draws draws_of_rows(std::span<const double> entries, std::size_t columns);

/// Whether the file is meant as draws, and not as one lattice, design or model.
bool holds_draws(const files::InputFile& file);

struct DrawFile {
  Draws draws;
  /// The first entry, if the file is JSON. The others do not contradict its parameters.
  std::optional<files::JsonValue> first_entry;
};

/// A JSON array, JSON Lines, a text table or `.npy`. An Error names the line. Cost: linear.
DrawFile read_draws(const files::InputFile& file);

}  // namespace randlat::conformance
