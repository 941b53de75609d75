#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/json_file.hpp"
#include "randlat/design.hpp"

namespace randlat::files {

/// The part of a generating vector that is a lattice at some modulus.
struct UsableLattice {
  /// z modulo N, up to the first component that becomes 0.
  Lattice lattice;
  /// Of the whole vector.
  std::size_t dimension;
};

/// Throws if one of the first `used` components, by default any, is a multiple of the modulus.
UsableLattice reduce(std::span<const Residue> z, Residue modulus, std::optional<std::size_t> used = {});

/// Whatever a file that stands for a design says about it.
struct LatticeFile {
  /// Set for a saved design or model, as it was saved: its modulus may be a multiple of the lattice's.
  std::optional<Design> design;
  Lattice lattice;
  /// Of the file, which exceeds the lattice's where a component that is not in use becomes 0.
  std::size_t dimension;
  /// What a saved model was fitted by.
  std::optional<FitRule> model_rule = std::nullopt;
};

/// Reads a saved design or model, the `lattice` format, LatNet Builder's outputs, or a plain list of z.
/// `modulus` is what the user gave: a plain list needs it, and of any other file's N it must be a divisor.
/// `used` is as in `reduce`.
LatticeFile read_lattice_file(const InputFile& file, std::optional<Residue> modulus = {},
                              std::optional<std::size_t> used = {});

/// Δ in [0, 1)^d, from the `shiftmod1` format or one row or column of numbers. The caller checks the length.
std::vector<double> read_shift(const InputFile& file);

/// The `lattice` format. It has no place for the shift; the parameters stand in comments.
std::string lattice_text(const Design& design);

/// Those parameters, under the keys of a design file; nothing for a file that has none.
std::optional<JsonValue> recorded_parameters(const InputFile& file);

/// The `shiftmod1` format. Throws if the design has several shifts.
std::string shift_text(const Design& design);

/// A warning that names what the design has, and these two formats cannot hold.
std::optional<std::string> lost_in_export(const Design& design);

}  // namespace randlat::files
