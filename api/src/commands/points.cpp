#include "api/commands/points.hpp"

#include <algorithm>

#include "core/basis.hpp"
#include "core/threads.hpp"
#include "options/range.hpp"
#include "options/samples.hpp"
#include "options/sampling.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {

Report points(const PointsOptions& options, Monitor& monitor, PointSink& sink) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    const Design design = read_sampled_design(call, options.lattice, options.shift, options.sampling);
    const Residue count = design.point_count();
    const std::size_t dimension = design.lattice().dimension();
    const auto [first, last] =
        options.range.parsed([&](std::string_view text) { return parse_index_range(text, count); })
            .value_or(IndexRange(0, count));
    const PointOrder order = read_order(options.order, design.lattice().modulus());

    sink.begin(
        static_cast<std::size_t>(last - first), dimension,
        has_names(design.domain()) ? names_of(design.domain(), dimension) : std::vector<std::string>());
    const Execution execution = call.stage("writing");
    const Residue block = 1 + (1 << 14) / static_cast<Residue>(dimension);
    for (Residue k = first; k < last; k += block) {
      report_progress(execution, static_cast<double>(k - first) / static_cast<double>(last - first));
      sink.append(randlat::points(design, k, std::min(k + block, last), order));
    }
    Report report;
    warn_of_design(design, report);
    return report;
  });
}

}  // namespace randlat::api
