#include "api/commands/rate.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <optional>
#include <utility>
#include <vector>

#include "core/files/output_file.hpp"
#include "experiments/rating_figure.hpp"
#include "options/design.hpp"
#include "options/engine.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

using proofs::experiment::PictureFormat;
using proofs::experiment::RatedSize;

PictureFormat picture_format(const std::filesystem::path& path) {
  if (path.extension() == ".svg") return PictureFormat::svg;
  if (path.extension() == ".png") return PictureFormat::png;
  throw Error("the name must end in .svg or .png");
}

WideDouble middle_of(const WideDouble& value) { return value; }
WideDouble middle_of(const reference::Enclosure& value) { return value.value(); }

/// Adds `rows`, and returns them as the figure takes them.
template <class Rating>
std::vector<RatedSize> report_ratings(Report& report, const std::vector<Rating>& ratings, Criterion kind) {
  Rows rows;
  std::vector<RatedSize> sizes;
  for (const Rating& rating : ratings) {
    Report& row = rows.emplace_back();
    row.integer("modulus", rating.modulus).real(criterion_key(kind), rating.criterion);
    sizes.push_back({rating.modulus, middle_of(rating.criterion), std::nullopt});
    if (!rating.effort.capped_ties.empty()) {
      report.warning(
          fmt::format("the greedy vector for N = {} rests on a tie without a proof, between values that "
                      "agree up to the precision cap",
                      rating.modulus));
    }
    if (rating.ratio) {
      row.real("ratio", *rating.ratio);
      sizes.back().ratio = middle_of(*rating.ratio);
    } else {
      row.none("ratio");
    }
  }
  report.rows("rows", std::move(rows)).remark("the ratio is to the greedy vector of that modulus");
  return sizes;
}

}  // namespace

Report rate(const RateOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    const EngineChoice engine = read_engine(options.engine);
    const std::optional<PictureFormat> format = options.figure.parsed(picture_format);
    std::optional<files::OutputFile> figure;
    if (format) figure.emplace(*options.figure.text());
    const GivenLattice given = read_lattice(call, options.lattice);
    const Lattice lattice = read_prefix(options.lattice.space, given);
    const Space space = read_space_to_judge(call, options.lattice.space, given, lattice.dimension());
    const Selection saved = saved_selection(given);
    const Criterion kind = read_criterion(options.criterion).value_or(saved.criterion());
    const std::optional<Residue> least =
        read_embedding(options.min_modulus, Selection::greedy(), lattice.modulus(), saved.min_modulus())
            .min_modulus();

    Report report;
    report_engine(report, engine);
    report_space(report, space);
    report.integer("modulus", lattice.modulus()).unshown();
    report.integers("z", lattice.z()).unshown();
    const Execution execution = call.stage("rating");
    const std::vector<RatedSize> sizes =
        engine.is_fast()
            ? report_ratings(report, fast::rate(space, lattice, kind, least, execution), kind)
            : report_ratings(report, reference::rate(space, lattice, kind, least, engine.digits, execution),
                             kind);
    if (!engine.is_fast()) warn_of_rounded_weights(space, report);
    if (!figure) return report;
    try {
      figure->write(draw_ratings(sizes, kind, *format));
      figure->commit();
    } catch (const Error& error) {  // the table is not lost for it
      report.warning(fmt::format("--figure is not written: {}", error.what()));
    }
    return report;
  });
}

}  // namespace randlat::api
