#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/json_file.hpp"
#include "randlat/design.hpp"

namespace randlat::files {

/// Whatever a file that stands for a design says about it.
struct LatticeFile {
  /// Set for a saved design or model.
  std::optional<Design> design;
  Lattice lattice;
};

/// Reads a saved design or model, the `lattice` format, LatNet Builder's output, or a plain list of z.
/// `modulus` is what the user gave: a plain list needs it, and any other file must agree with it.
LatticeFile read_lattice_file(const InputFile& file, std::optional<Residue> modulus = {});

/// Δ in [0, 1)^d, from the `shiftmod1` format or one row or column of numbers. The caller checks the length.
std::vector<double> read_shift(const InputFile& file);

/// The `lattice` format. It has no place for the shift; the parameters stand in comments.
std::string lattice_text(const Design& design);

/// Those parameters, under the keys of a design file; nothing for a file that has none.
std::optional<JsonValue> recorded_parameters(const InputFile& file);

/// The `shiftmod1` format.
std::string shift_text(const Design& design);

}  // namespace randlat::files
