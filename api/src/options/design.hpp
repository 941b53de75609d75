#pragma once

#include <optional>
#include <string>

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "randlat/design.hpp"

namespace randlat::api {

// A lattice or a design as the user gives it: a saved design or model, a lattice file, a file with a plain
// list of z, or --z. The options supply what the file lacks. They must agree with what it has, except in the
// readers `…_to_judge`, for commands that only measure the lattice: there they replace it.

struct GivenLattice {
  /// The file's name, or `--z`.
  std::string source;
  /// With all its coordinates, or up to one past --dim that is 0 modulo N.
  Lattice lattice;
  /// Set if the file is a saved design or model.
  std::optional<Design> saved;
  /// The length of z as it was given.
  std::size_t whole_dimension = lattice.dimension();
  /// What a model was fitted by.
  std::optional<FitRule> model_rule = std::nullopt;
};

/// From the file, or without one from --z. The first --dim components are in use, or all but the last of
/// them.
GivenLattice read_lattice(Call& call, const LatticeOptions& options, bool uses_last = true);
/// The first --dim coordinates, or all.
Lattice read_prefix(const SpaceOptions& options, const GivenLattice& given);
/// The saved design's space in this dimension, or that of the options.
Space read_space(Call& call, const SpaceOptions& options, const GivenLattice& given, std::size_t dimension);
Space read_space_to_judge(Call& call, const SpaceOptions& options, const GivenLattice& given,
                          std::size_t dimension);

/// That of a saved design that records how it was drawn, and otherwise the default.
Selection saved_selection(const GivenLattice& given);

/// With the domain, the shifts, the test points and the rule of a saved one.
Design read_design(Call& call, const SpaceOptions& options, const Option& shift, const GivenLattice& given);

}  // namespace randlat::api
