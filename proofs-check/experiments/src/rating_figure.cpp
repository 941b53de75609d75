#include "experiments/rating_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "core/files/output_file.hpp"
#include "figure.hpp"
#include "randlat/error.hpp"

namespace randlat::proofs::experiment {
namespace {

class ScratchFolder {
 public:
  ScratchFolder() {
    std::error_code failure;
    std::string name = std::filesystem::temp_directory_path(failure) / "randlat-XXXXXX";
    if (failure || mkdtemp(name.data()) == nullptr) throw Error("no temporary folder can be made");
    path_ = name;
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::filesystem::path operator/(const char* name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

/// NaN, which gnuplot leaves out, for 0. A criterion may lie outside the range of doubles.
double decimal_logarithm(const WideDouble& value) {
  if (value.mantissa() <= 0) return std::nan("");
  return std::log10(value.mantissa()) + static_cast<double>(value.exponent()) * std::log10(2.0);
}

/// Of numbers and fixed words alone.
std::string rating_script(std::span<const RatedSize> sizes, Criterion criterion, PictureFormat format) {
  std::string data;
  double least_ratio = 1;
  double largest_ratio = 1;
  for (const RatedSize& size : sizes) {
    const double ratio = size.ratio ? decimal_logarithm(*size.ratio) : std::nan("");
    const double own = decimal_logarithm(size.criterion);
    const double drawn = std::pow(10, std::clamp(ratio, -300.0, 300.0));
    least_ratio = std::fmin(least_ratio, drawn);
    largest_ratio = std::fmax(largest_ratio, drawn);
    data += fmt::format("{} {} {} {}\n", size.modulus, own, own - ratio, drawn);
  }
  const bool has_ratio =
      std::ranges::any_of(sizes, [](const RatedSize& size) { return size.ratio.has_value(); });
  return fmt::format(
      R"(set encoding utf8
set terminal {0} size 1100,460 font 'sans,13' background 'white' noenhanced
set output 'picture'
$rows << END
{1}END
set multiplot layout 1,{2}
set grid
set key above
set logscale x 10
set xrange [{3}:{4}]
set xlabel 'N'
set ylabel 'log₁₀ {5}'
set offsets 0, 0, 0.2, 0.2
plot $rows using 1:2 with linespoints pt 7 lw 2 lc '#0072b2' title 'this lattice'{6}
)",
      format == PictureFormat::svg ? "svg" : "pngcairo", data, has_ratio ? 2 : 1,
      static_cast<double>(sizes.front().modulus) / 1.5, static_cast<double>(sizes.back().modulus) * 1.5,
      criterion == Criterion::integration ? "e²" : "R²",
      has_ratio
          ? fmt::format(R"(, '' using 1:3 with linespoints pt 6 dt 2 lc '#d55e00' title 'greedy at each N'
unset offsets
set ylabel 'ratio'
{}set yrange [{}:{}]
plot $rows using 1:4 with linespoints pt 7 lw 2 lc '#0072b2' title 'this lattice / greedy', 1 dt 2 lc '#d55e00' notitle)",
                        largest_ratio > 10 ? "set logscale y\n" : "", least_ratio / 1.1, largest_ratio * 1.1)
          : "");
}

}  // namespace

std::string draw_ratings(std::span<const RatedSize> sizes, Criterion criterion, PictureFormat format) {
  if (std::ranges::all_of(sizes, [](const RatedSize& size) { return size.criterion.mantissa() == 0; })) {
    throw Error("the criterion is 0 at every size");
  }
  const ScratchFolder folder;
  files::write_file(folder / "rating.gp", rating_script(sizes, criterion, format) + "unset multiplot\n");
  if (const std::optional<std::string> problem = run_gnuplot(folder / "rating.gp")) throw Error(*problem);
  std::ifstream picture(folder / "picture", std::ios::binary);
  return {std::istreambuf_iterator<char>(picture), {}};
}

}  // namespace randlat::proofs::experiment
