#pragma once

#include "arguments.hpp"
#include "command.hpp"
#include "experiments/experiment.hpp"

namespace randlat::api {

Options experiment_options();

/// Without --seed, the seed is that of the folder that is resumed or merged, or else a fresh one.
std::pair<proofs::experiment::Plan, proofs::experiment::Job> read_experiment(const Arguments& arguments);

}  // namespace randlat::api
