#pragma once

#include "cli/src/arguments.hpp"
#include "cli/src/command.hpp"
#include "proofs-check/src/experiment/experiment.hpp"

namespace randlat::cli {

Options experiment_options();

/// Without --seed, the seed is that of the folder that is resumed or merged, or else a fresh one.
std::pair<proofs::experiment::Plan, proofs::experiment::Job> read_experiment(const Arguments& arguments);

}  // namespace randlat::cli
