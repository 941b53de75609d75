#include "results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "experiments/folder.hpp"

namespace randlat::proofs::experiment {
namespace {

/// The shortest text that reads back to the same bits.
std::string number_or(const std::optional<double>& value, std::string_view absent) {
  return value ? fmt::format("{}", *value) : std::string(absent);
}

std::string json_row(const Label& label, const Point& point) {
  std::string row = fmt::format(
      R"(    {{"curve": "{}", "function": "{}", "dim": {}, "construction": "{}", "index_set": "{}", )"
      R"("max_points": {}, "rmse": {}, "rmse_low": {}, "rmse_high": {}, "exact": {}, "few_draws": {})",
      label.curve, label.function, label.dimension, label.construction, label.index_set, point.max_points,
      point.estimate.rmse, point.estimate.low, point.estimate.high, number_or(point.exact, "null"),
      point.estimate.few_draws);
  if (point.coverage)
    row +=
        fmt::format(R"(, "batches": {}, "covering": {})", point.coverage->batches, point.coverage->covering);
  return row + "}";
}

}  // namespace

std::string results_csv(const std::vector<Curve>& curves) {
  std::string text =
      "curve,function,dim,construction,index_set,max_points,rmse,rmse_low,rmse_high,exact,few_draws\n";
  for (const auto& [label, points] : curves) {
    for (const Point& point : points) {
      text += fmt::format("{},{},{},{},{},{},{},{},{},{},{}\n", label.curve, label.function, label.dimension,
                          label.construction, label.index_set, point.max_points, point.estimate.rmse,
                          point.estimate.low, point.estimate.high, number_or(point.exact, ""),
                          point.estimate.few_draws);
    }
  }
  return text;
}

std::string results_json(const Plan& plan, const std::vector<Curve>& curves) {
  std::vector<std::string> rows;
  std::vector<std::string> slopes;
  for (const auto& [label, points] : curves) {
    for (const Point& point : points) rows.push_back(json_row(label, point));
    slopes.push_back(
        fmt::format(R"(    {{"curve": "{}", "from": {}, "to": {}, "slope": {}, "late_slope": {}}})",
                    label.curve, points.front().max_points, points.back().max_points,
                    number_or(fitted_slope(points), "null"), number_or(late_slope(points), "null")));
  }
  return fmt::format("{}  \"rows\": [\n{}\n  ],\n  \"slopes\": [\n{}\n  ]\n}}\n",
                     file_opening("randlat-experiment-results", plan), fmt::join(rows, ",\n"),
                     fmt::join(slopes, ",\n"));
}

}  // namespace randlat::proofs::experiment
