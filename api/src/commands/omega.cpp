#include "api/commands/omega.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "core/files/frequency_file.hpp"
#include "core/threads.hpp"
#include "options/recipe.hpp"
#include "options/samples.hpp"
#include "options/space.hpp"
#include "reference/law/omega.hpp"
#include "stages/law.hpp"

namespace randlat::api {
namespace {

using reference::Frequency;

/// The rows of a table or an array. Without --dim, every column but an index is a coordinate.
std::vector<Frequency> read_frequency_table(Call& call, const OmegaOptions& options) {
  std::optional<std::size_t> dimension = read_dimension(options.space);
  std::vector<double> entries;
  if (const auto* array = options.file.holds<Array>()) {
    dimension = dimension.value_or(array->shape.empty() ? 1 : array->shape.back());
    entries = read_points(call, options.file, *dimension);
  } else {
    files::FrequencyRows rows = files::read_frequency_rows(call.read(options.file), dimension);
    dimension = rows.dimension;
    entries = std::move(rows.entries);
  }
  if (entries.empty()) throw Error("FILE holds no frequency");
  std::vector<Frequency> frequencies(entries.size() / *dimension);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i] != std::floor(entries[i]) || std::abs(entries[i]) >= 0x1p53) {
      throw Error(fmt::format("FILE: frequency {} has the entry {}, and needs whole numbers below 2^53",
                              i / *dimension + 1, entries[i]));
    }
    frequencies[i / *dimension].push_back(static_cast<std::int64_t>(entries[i]));
  }
  return frequencies;
}

std::vector<Frequency> read_frequencies(Call& call, const OmegaOptions& options) {
  constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
  exclusive(options.ell, options.file);
  if (options.file.given()) return read_frequency_table(call, options);
  options.ell.require("the frequency, such as --ell=5,-7, or a file of many");
  return {*options.ell.integers(-most, most)};
}

Report& report_probability(Report& report, const Rational& probability) {
  return report.real("omega_value", probability.convert_to<double>()).rational("omega", probability);
}

}  // namespace

Report omega(const OmegaOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    const std::vector<Frequency> frequencies = read_frequencies(call, options);
    const Space space = read_space(
        call, options.space, ListLength{options.file.given() ? "FILE" : "--ell", frequencies.front().size()});
    const PointCount points = read_point_count(options.points);
    const Selection selection = read_selection(options.selection);
    const Engine engine = read_engine(options.engine, Engine::reference).engine;
    reference::require_paper_setting(space, points);

    // One law serves all that are off the axes, with as many coordinates as any of them depends on.
    std::size_t depth = 1;
    for (const Frequency& ell : frequencies) {
      const bool is_on_axis = std::ssize(ell) - std::ranges::count(ell, 0) <= 1;
      if (!is_on_axis) depth = std::max(depth, reference::deciding_dimension(ell));
    }
    std::optional<reference::Law> law;
    std::optional<reference::Omega> omega_of;
    if (depth > 1) {
      omega_of.emplace(law.emplace(enumerate_law(call, space.prefix(depth), points, selection, engine)));
      omega_of->require_values(static_cast<double>(frequencies.size()));
    }
    const auto probability = [&](Frequency ell) -> Rational {
      if (std::optional<Rational> known = reference::omega_on_axis(points, ell)) return std::move(*known);
      ell.resize(depth);
      return (*omega_of)(ell);
    };

    Report report;
    report_space(report, space);
    report_law(report, points, selection, law && law->has_capped_tie());
    if (!options.file.given()) return std::move(report_probability(report, probability(frequencies.front())));
    const Execution execution = call.stage("summing");
    Rows rows;
    for (const Frequency& ell : frequencies) {
      check_stop();
      report_progress(execution, static_cast<double>(rows.size()) / static_cast<double>(frequencies.size()));
      report_probability(rows.emplace_back().integers("ell", ell), probability(ell));
    }
    return std::move(report.rows("rows", std::move(rows)));
  });
}

}  // namespace randlat::api
