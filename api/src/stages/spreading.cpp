#include "stages/spreading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/limits.hpp"
#include "experiments/folder.hpp"
#include "options/experiment_plan.hpp"

namespace randlat::api {
namespace {

using proofs::experiment::Errors;
using proofs::experiment::Folder;
using proofs::experiment::Plan;
using proofs::experiment::ReplicateRange;

struct Share {
  Residue max_points;
  ReplicateRange range;
};

/// Some 2^18 points a share, but 4 to 1024 shares for each M.
std::size_t share_length(Residue max_points, std::size_t replicates) {
  return std::clamp((std::size_t{1} << 18U) / static_cast<std::size_t>(max_points),
                    (replicates + 1023) / 1024, (replicates + 3) / 4);
}

std::vector<Share> missing_shares(const Plan& plan, const Folder& folder, ReplicateRange range) {
  std::vector<Share> shares;
  for (const Residue size : sizes(plan)) {
    const std::vector<double> stored = folder.load(size).front();
    const std::size_t longest = share_length(size, range.last - range.first);
    for (std::size_t first = range.first; first < range.last;) {
      std::size_t last = first;
      while (last < std::min(range.last, first + longest) && std::isnan(stored[last])) ++last;
      if (last > first) shares.push_back({size, {first, last}});
      first = std::max(last, first + 1);
    }
  }
  std::ranges::reverse(shares);  // the slowest first, so that the workers finish together
  return shares;
}

/// Lines of a name and a value: M, whether the kernel is fitted, and then the options of a job with this
/// range.
std::string share_text(const Plan& plan, const Share& share) {
  std::string text = fmt::format("M {}\nkernel {:d}\n--range {}:{}\n", share.max_points, plan.has_kernel,
                                 share.range.first, share.range.last);
  for (const auto& [key, value] : parameters(plan))
    text += fmt::format("{} {}\n", proofs::experiment::option_name(key), value);
  return text;
}

void store_share(const Plan& plan, const Folder& folder, const Share& share, std::span<const double> errors) {
  const std::size_t count = share.range.last - share.range.first;
  Errors rows(sampled_labels(plan).size());
  if (errors.size() != rows.size() * count)
    throw Error(
        "a worker gave another number of errors than it was asked for: it needs this release of randlat");
  for (std::vector<double>& row : rows) {
    const std::span<const double> part = errors.first(count);
    row.assign(part.begin(), part.end());
    errors = errors.subspan(count);
  }
  folder.store(share.max_points, share.range.first, rows);
}

}  // namespace

std::size_t spread_replicates(const Plan& plan, const proofs::experiment::Job& job,
                              const SpreadShares& spread) {
  require_valid(plan);
  const ReplicateRange range = job.range.value_or(ReplicateRange{0, plan.replicates});
  if (range.first == range.last) return 0;
  limits::require_memory(16 * static_cast<double>(plan.replicates * sampled_labels(plan).size()),
                         "holding the errors of one M", "lower --replicates");
  for (const std::filesystem::path& other : job.merged) require_same_plan(other, plan);
  const Folder folder(job.folder, plan);
  for (const std::filesystem::path& other : job.merged) folder.merge(other);

  const std::vector<Share> shares = missing_shares(plan, folder, range);
  std::vector<std::string> texts;
  std::size_t count = 0;
  for (const Share& share : shares) {
    texts.push_back(share_text(plan, share));
    count += share.range.last - share.range.first;
  }
  spread(texts, [&](std::size_t index, std::span<const double> errors) {
    guarded([&] { store_share(plan, folder, shares.at(index), errors); });
  });
  return count;
}

Report sample_share(const ShareOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    ExperimentOptions asked;
    Option size{Kind::number, "M", "", ""};
    Option kernel{Kind::number, "kernel", "", ""};
    const OptionList known = join({asked.list(), {&size, &kernel}});
    const std::string text = options.share.text().value_or("");
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(rest.size(), line.size() + 1));
      const std::size_t space = line.find(' ');
      const auto option = std::ranges::find(known, line.substr(0, space), &Option::name);
      if (option == known.end()) throw Error("the work comes from another release of randlat");
      (*option)->set(std::string(line.substr(space + 1)));
    }
    size.require("a share");
    asked.range.require("a share");
    auto [plan, job] = read_experiment(call, asked);
    plan.has_kernel = kernel.integer(0, 1) == 1;

    std::vector<double> errors;
    for (const std::vector<double>& row :
         sample_errors(plan, *size.integer(2, plan.max_points), *job.range, call.stage("sampling"))) {
      errors.insert(errors.end(), row.begin(), row.end());
    }
    Report report;
    report.reals("errors", std::move(errors));
    return report;
  });
}

}  // namespace randlat::api
