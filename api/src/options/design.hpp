#pragma once

// A lattice or a design as the user gives it: a saved design or model, a lattice file, a file with a plain
// list of z, or --z. The options supply what the file lacks. They must agree with what it has, except in the
// readers `…_to_judge`, for commands that only measure the lattice: there they replace it.

#include <optional>
#include <string>

#include "arguments.hpp"
#include "command.hpp"
#include "randlat/design.hpp"

namespace randlat::api {

struct GivenLattice {
  /// The file's name, or `--z`.
  std::string source;
  /// With all its coordinates.
  Lattice lattice;
  /// Set if the file is a saved design or model.
  std::optional<Design> saved;
};

/// --modulus, --z, --dim. Join them after space_options().
Options lattice_options();
/// From the file, or without one from --z.
GivenLattice read_lattice(const Arguments& arguments, const std::optional<std::string>& path);
/// The first --dim coordinates, or all.
Lattice read_prefix(const Arguments& arguments, const GivenLattice& given);
/// The saved design's space in this dimension, or that of the options.
Space read_space(const Arguments& arguments, const GivenLattice& given, std::size_t dimension);
Space read_space_to_judge(const Arguments& arguments, const GivenLattice& given, std::size_t dimension);

/// That of a saved design that records how it was drawn.
std::optional<Selection> saved_selection(const GivenLattice& given);
/// The saved selection, or that of the options.
Selection read_selection(const Arguments& arguments, const GivenLattice& given);
Selection read_selection_to_judge(const Arguments& arguments, const GivenLattice& given);

/// --shift.
Option shift_option();
/// The space options, the lattice options and --shift.
Options design_options();
Design read_design(const Arguments& arguments, const GivenLattice& given);

}  // namespace randlat::api
