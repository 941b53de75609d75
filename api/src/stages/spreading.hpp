#pragma once

#include "api/experiment_shares.hpp"
#include "experiments/experiment.hpp"

namespace randlat::api {

/// Has the replicates that the job's folders lack sampled elsewhere. Returns their number, over all M.
std::size_t spread_replicates(const proofs::experiment::Plan& plan, const proofs::experiment::Job& job,
                              const SpreadShares& spread);

}  // namespace randlat::api
