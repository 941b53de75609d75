#pragma once

#include <utility>

#include "api/commands/experiment.hpp"
#include "experiments/experiment.hpp"

namespace randlat::api {

/// Without --seed, the seed is that of the folder that is resumed or merged, or else a fresh one.
std::pair<proofs::experiment::Plan, proofs::experiment::Job> read_experiment(
    Call& call, const ExperimentOptions& options);

}  // namespace randlat::api
