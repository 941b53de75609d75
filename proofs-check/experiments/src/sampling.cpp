#include "experiments/sampling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/threads.hpp"
#include "randlat/fast.hpp"
#include "randlat/random_stream.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::proofs::experiment {
namespace {

Residue modulus_of_replicate(std::uint64_t seed, std::size_t replicate, Residue max_points) {
  RandomStream stream(seed, replicate);
  Residue modulus = 1;
  while (!reference::is_prime(modulus)) {
    modulus = (max_points + 1) / 2 + 1 +
              static_cast<Residue>(stream.below(static_cast<std::uint64_t>(max_points / 2)));
  }
  return modulus;
}

/// The replicates in batches of one N each, which can share a workspace. No result depends on the batches.
std::vector<std::vector<std::size_t>> batches_by_modulus(std::uint64_t seed, Residue max_points,
                                                         ReplicateRange range) {
  const std::size_t longest = std::max<std::size_t>(1, (range.last - range.first) / 64);
  std::vector<std::vector<std::size_t>> batches;
  std::map<Residue, std::size_t> open;
  for (std::size_t replicate = range.first; replicate < range.last; ++replicate) {
    const auto [place, is_new] =
        open.try_emplace(modulus_of_replicate(seed, replicate, max_points), batches.size());
    if (is_new) batches.emplace_back();
    batches[place->second].push_back(replicate);
    if (batches[place->second].size() == longest) open.erase(place);
  }
  return batches;
}

double error_as_double(const WideDouble& error) {
  if (!error.fits_double()) {
    throw Error(fmt::format("an error of {} is outside the range of doubles: lower d", error.to_decimal(3)));
  }
  return error.to_double();
}

}  // namespace

// The constants are fitted to the three studies.
double replicate_seconds(const Plan& plan, Residue max_points) {
  const auto points = static_cast<double>(max_points);
  double seconds = 0;
  for (const Setting& setting : settings(plan)) {
    const auto dimension = static_cast<double>(setting.space.dimension());
    double for_a_function = 1e-8 * dimension * points;
    for (const IndexRule& rule : setting.rules) {
      if (rule.kind() == IndexRule::Kind::distinct) {
        for_a_function += 5e-7 * points;
        continue;
      }
      if (rule.kind() == IndexRule::Kind::none) {
        for_a_function +=
            2e-3 + (1.5e-6 + 6e-8 * dimension) * points * (1 + 0.3 * static_cast<double>(setting.shifts));
        continue;
      }
      const Power threshold = reference::threshold(rule, setting.space.alpha(), max_points);
      const auto pairs = static_cast<double>(reference::estimate_pair_count(setting.space, threshold));
      for_a_function += 3e-8 * points + 2e-7 * pairs;
    }
    seconds += 2e-5 * dimension + 1e-7 * (dimension - 1) * points +
               static_cast<double>(setting.functions.size()) * for_a_function;
  }
  return seconds;
}

double sampling_bytes(const Plan& plan, int threads) {
  const double bytes_per_point = plan.has_kernel ? 800 : 160;  // measured
  const auto replicates = static_cast<double>(plan.replicates);
  return 100 * replicates * static_cast<double>(sampled_labels(plan).size()) +
         bytes_per_point * static_cast<double>(plan.max_points) * std::min<double>(threads, replicates);
}

Errors sample_errors(const Plan& plan, Residue max_points, ReplicateRange range, const Execution& execution) {
  const std::vector<Setting> all = settings(plan);
  const std::vector<std::vector<std::size_t>> batches = batches_by_modulus(plan.seed, max_points, range);
  Errors errors(sampled_labels(plan).size(), std::vector<double>(range.last - range.first));
  const Execution alone{1};
  parallel_for(batches.size(), execution, [&](std::size_t batch) {
    fast::Workspace workspace;
    for (const std::size_t replicate : batches[batch]) {
      auto row = errors.begin();
      for (const Setting& setting : all) {
        const Residue shifts = std::min(static_cast<Residue>(setting.shifts), max_points / 2);
        const Recipe recipe{PointCount::at_most(max_points / shifts), setting.selection, plan.seed, replicate,
                            static_cast<std::size_t>(shifts)};
        const Design design = fast::construct(setting.space, recipe, workspace, alone).design;
        for (const TestFunction f : setting.functions) {
          const std::vector<double> values = fast::sample(f, design, alone);
          for (const IndexRule& rule : setting.rules) {
            const Model model = fast::fit(design, values, rule, workspace, alone);
            (*row++)[replicate - range.first] = error_as_double(fast::l2_error(f, model, alone));
          }
        }
      }
    }
  });
  return errors;
}

}  // namespace randlat::proofs::experiment
