#include "figure.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace randlat::proofs::experiment {
namespace {

// Lines differ in dashes and marks, and the colours in lightness, so that a figure also reads in grey.
constexpr std::string_view black = "lc rgb '#000000'";
constexpr std::string_view blue = "lc rgb '#0060a8'";
constexpr std::string_view orange = "lc rgb '#e07b00'";
constexpr std::string_view grey = "lc rgb '#666666'";

constexpr std::string_view doubt_mark = "with points pt 9 ps 1.1 lc rgb '#c00020'";

/// A logarithmic axis has no place for 0.
bool is_drawn(const Curve& curve) {
  return std::ranges::any_of(curve.points, [](const Point& point) { return point.estimate.rmse > 0; });
}

bool has_doubtful_band(const Curve& curve) {
  return std::ranges::any_of(curve.points, [](const Point& point) { return point.estimate.few_draws; });
}

/// One pair of log–log axes. Its key lists only what is drawn, and stands below all panels.
class Panel {
 public:
  Panel(const std::vector<Curve>& curves, std::string title) : curves_(&curves), title_(std::move(title)) {}

  /// With a mark just above it wherever a few draws carry the mean.
  void band(const Curve& curve, std::string_view colour, std::string_view title) {
    if (!is_drawn(curve)) return;
    for (const Point& point : curve.points) {
      cover(point.max_points, point.estimate.high);
      cover(point.max_points, std::max(point.estimate.low, point.estimate.rmse / 4));
    }
    add(fmt::format(curve.points.size() > 1
                        ? fmt::runtime("{} using 6:($8 > bottom ? $8 : bottom):9 with filledcurves fs "
                                       "transparent solid 0.25 noborder {}")
                        : fmt::runtime("{} using 6:7:($8 > bottom ? $8 : bottom):9 with yerrorbars pt 0 {}"),
                    rows(curve), colour),
        title);
    if (has_doubtful_band(curve)) {
      add(fmt::format("{} using 6:(strcol(11) eq 'true' ? 1.15 * $9 : NaN) {}", rows(curve), doubt_mark), "");
    }
  }

  void explain_doubt_mark() {
    add(fmt::format("NaN {}", doubt_mark), "few draws carry the mean: interval in doubt");
  }

  /// `style` is that of lines and points.
  void line(const Curve& curve, const std::string& style, std::string_view title) {
    for (const Point& point : curve.points) cover(point.max_points, point.estimate.rmse);
    if (is_drawn(curve)) add(fmt::format("{} using 6:7 with linespoints {}", rows(curve), style), title);
  }

  void exact(const Curve& curve) {
    if (curve.points.front().exact.value_or(0) == 0) return;
    for (const Point& point : curve.points) cover(point.max_points, point.exact.value_or(0));
    add(fmt::format("{} using 6:10 with linespoints lw 1.2 pt 4 ps 1.3 {}", rows(curve), orange), "exact");
  }

  /// M^−rate through a point.
  void slope(const Point& through, double rate, int dashes, std::string_view formula) {
    if (through.estimate.rmse == 0) return;
    add(fmt::format("{:.6e} * (x / {}.0)**(-{:.6f}) with lines lw 1.5 dt {} {}", through.estimate.rmse,
                    through.max_points, rate, dashes, blue),
        fmt::format("slope −{:.3g} = −{}", rate, formula));
  }

  /// `key` follows `set key`.
  std::string script(std::string_view key) const {
    const bool is_empty = parts_.empty();
    const double bottom = is_empty ? 0.1 : low_ / 2;
    const double top = is_empty ? 1 : std::max(high_ * 2, bottom * 20);
    return fmt::format(
        "set title '{}{}'\nset key {}\nset xtics ({})\nbottom = {:.6e}\nset xrange [{:.6e}:{:.6e}]\nset "
        "yrange "
        "[bottom:{:.6e}]\nplot {}\n\n",
        title_, is_empty ? ": all values are 0" : "", key, size_tics(), bottom, first_ / 1.25, last_ * 1.25,
        top, is_empty ? "NaN notitle" : fmt::format("{}", fmt::join(parts_, ", \\\n  ")));
  }

 private:
  /// Powers of 2 by name, since gnuplot's own tics fall between them and get rounded labels. A range without
  /// one gets its ends.
  std::string size_tics() const {
    const int step = last_ > 128 * first_ ? 2 : 1;
    std::vector<std::string> tics;
    for (auto power = static_cast<int>(std::ceil(std::log2(first_))); std::exp2(power) <= last_;
         power += step) {
      tics.push_back(fmt::format("'2^{{{}}}' {}", power, std::exp2(power)));
    }
    if (tics.empty()) return fmt::format("'{0}' {0}, '{1}' {1}", first_, last_);
    return fmt::format("{}", fmt::join(tics, ", "));
  }

  void add(const std::string& part, std::string_view title) {
    parts_.push_back(part + (title.empty() ? " notitle" : fmt::format(" title \"{}\"", title)));
  }

  void cover(Residue max_points, double value) {
    first_ = std::min(first_, static_cast<double>(max_points));
    last_ = std::max(last_, static_cast<double>(max_points));
    if (value <= 0) return;
    low_ = std::min(low_, value);
    high_ = std::max(high_, value);
  }

  /// The curve's lines of the CSV file.
  std::string rows(const Curve& curve) const {
    std::size_t first = 0;
    for (const Curve* before = curves_->data(); before != &curve; ++before) first += before->points.size();
    return fmt::format("data skip 1 every ::{}::{}", first, first + curve.points.size() - 1);
  }

  const std::vector<Curve>* curves_;
  std::string title_;
  std::vector<std::string> parts_;
  double first_ = HUGE_VAL;
  double last_ = 0;
  double low_ = HUGE_VAL;
  double high_ = 0;
};

std::string function_title(const Label& label) {
  return label.function == "fading" ? "fading" : "f_" + label.function.substr(1);
}

/// α is always that of the space.
std::string space_title(const Plan& plan, std::size_t dimension) {
  return fmt::format("d = {}, α = {:.4g}", dimension, plan.space.alpha().convert_to<double>());
}

std::vector<Panel> section6_panels(const Plan& plan, const std::vector<Curve>& curves) {
  std::vector<Panel> panels;
  for (const Curve& curve : curves) {
    const double smoothness = curve.label.function == "f2" ? 2.5 : 1.5;
    Panel& panel =
        panels.emplace_back(curves, fmt::format("{} of smoothness s = {}; {}", function_title(curve.label),
                                                smoothness, space_title(plan, curve.label.dimension)));
    panel.band(curve, black, "95 % interval");
    if (has_doubtful_band(curve)) panel.explain_doubt_mark();
    panel.line(curve, fmt::format("lw 2 pt 7 ps 0.6 {}", black),
               fmt::format("{} replicates", plan.replicates));
    panel.exact(curve);
    const Point& last = curve.points.back();
    panel.slope(last, smoothness / 2, 3, "s/2");
    panel.slope(last, smoothness * (2 * smoothness + 1) / (4 * smoothness + 1), 2, "s(2s+1)/(4s+1)");
    panel.slope(last, (smoothness + 1) / 2, 4, "(s+1)/2");
  }
  return panels;
}

std::vector<Panel> gap_panels(const Plan& plan, const std::vector<Curve>& curves) {
  const auto marked = [](int mark, int dashes, std::string_view colour) {
    return fmt::format("lw 2 pt {} dt {} {}", mark, dashes, colour);
  };
  const std::map<std::string, std::pair<std::string, std::string>> looks = {
      {"worst-paper", {marked(7, 1, black), "worst case, the paper's T"}},
      {"worst-best", {marked(6, 2, black), "worst case, the best T"}},
      {"fooling-paper", {marked(5, 1, orange), "fooling function, the paper's T"}},
      {"fooling-best", {marked(4, 2, orange), "fooling function, the best set"}},
      {"theorem-5.3", {marked(9, 4, blue), "lower bound, Theorem 5.3"}},
      {"corollary-4.6", {marked(11, 1, blue), "upper bound, Corollary 4.6"}},
      {"sharp-lower-bound", {marked(13, 5, "lc rgb '#008a5e'"), "sharp lower bound, our own"}}};
  Panel panel(curves, "Exact errors and the bounds; " + space_title(plan, plan.space.dimension()));
  for (const Curve& curve : curves) {
    const auto& [style, title] = looks.at(curve.label.curve);
    panel.line(curve, style, title);
  }
  return {panel};
}

std::vector<Panel> practice_panels(const Plan& plan, const std::vector<Curve>& curves) {
  std::vector<Panel> panels;
  std::map<std::string, std::size_t> places;
  for (const Curve& curve : curves) {
    const Label& label = curve.label;
    const std::string title =
        fmt::format("{}; {}, {}", function_title(label), space_title(plan, label.dimension),
                    label.dimension == 20 ? "γ_j = j^{−2}" : "γ = 1/3");
    const auto [place, is_new] = places.try_emplace(title, panels.size());
    if (is_new) panels.emplace_back(curves, title);
    Panel& panel = panels[place->second];
    if (label.index_set == "none") {
      const bool is_single = label.shifts == 1;
      panel.band(curve, blue, "");
      panel.line(curve, fmt::format("lw 2 pt {} dt {} {}", is_single ? 10 : 12, is_single ? 3 : 1, blue),
                 is_single ? "greedy, kernel" : fmt::format("greedy, kernel on {} shifts", label.shifts));
      continue;
    }
    const bool paper = label.index_set == "paper";
    const bool greedy = label.construction == "greedy";
    const int mark =
        (paper ? 7 : 5) - (greedy ? 1 : 0);  // the open form of a mark comes before the filled one
    panel.band(curve, paper ? grey : orange, is_new ? "95 % interval" : "");
    panel.line(curve, fmt::format("lw 2 pt {} dt {} {}", mark, greedy ? 2 : 1, paper ? black : orange),
               label.construction + ", " + label.index_set);
  }
  if (std::ranges::any_of(curves, has_doubtful_band)) panels.front().explain_doubt_mark();
  return panels;
}

std::vector<Panel> panels_of(const Plan& plan, const std::vector<Curve>& curves) {
  if (plan.study == Study::gap) return gap_panels(plan, curves);
  return plan.study == Study::practice ? practice_panels(plan, curves) : section6_panels(plan, curves);
}

}  // namespace

std::string figure_script(const Plan& plan, const std::vector<Curve>& curves) {
  const std::vector<Panel> panels = panels_of(plan, curves);
  const std::size_t rows = panels.size() > 3 ? 2 : 1;
  const std::size_t columns = panels.size() / rows;
  const bool has_one_key = plan.study != Study::section6;
  const std::size_t shared_key_rows = plan.study == Study::gap ? 4 : 3;
  const std::size_t key_rows = has_one_key ? shared_key_rows : 7;
  const std::size_t below =
      has_one_key ? 90 + 20 * key_rows : 225;  // for the labels of the axis, and the keys
  const std::array<std::size_t, 2> size = {columns == 1 ? 760 : 540 * columns,
                                           (columns == 1 ? 480 : 440 * rows - 60) + below};
  const auto across = [&](double pixels) { return pixels / static_cast<double>(size[0]); };
  const auto up = [&](double pixels) { return pixels / static_cast<double>(size[1]); };
  std::string script = fmt::format(
      R"(# Draws {0}.svg and {0}.png from {0}.csv: run `gnuplot {0}.gp` in this folder.
data = '{0}.csv'
set encoding utf8
set datafile separator comma
set logscale x 2
set logscale y 10
set format y '10^{{%L}}'
set xlabel 'M'
set ylabel 'RMSE'
set grid xtics ytics lt 1 lc rgb '#e4e4e4'
set key Left reverse samplen 3 spacing 1.15 font ',12'

do for [kind in 'svg png'] {{
if (kind eq 'svg') {{
  set terminal svg size {1},{2} font 'sans-serif,14' background 'white'
}} else {{
  set terminal pngcairo size {3},{4} font 'sans,14' fontscale 1.1 linewidth 1.5 pointscale 1.5
}}
set output '{0}.' . kind
set multiplot layout {5},{6} margins {7:.3f},{8:.3f},{9:.3f},{10:.3f} spacing {11:.3f},{12:.3f}

)",
      study_name(plan.study), size[0], size[1], size[0] * 3 / 2, size[1] * 3 / 2, rows, columns, across(85),
      1 - across(20), up(static_cast<double>(below)), 1 - up(45), across(105), up(105));
  for (std::size_t i = 0; i < panels.size(); ++i) {
    const double centre = has_one_key ? 0.5 : (static_cast<double>(i) + 0.5) / static_cast<double>(columns);
    const std::string key = fmt::format("at screen {:.3f},{:.3f} center top maxrows {}", centre + across(30),
                                        up(static_cast<double>(below) - 65), key_rows);
    script += panels[i].script(has_one_key && i > 0 ? "off" : key);
  }
  return script + "unset multiplot\nunset output\n}\n";
}

}  // namespace randlat::proofs::experiment
