// Least squares at N = 2^20 with 10^4 terms. MiB is the peak of this process so far: run the group by itself.

#include <sys/resource.h>

#include <cmath>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "randlat/fast.hpp"
#include "randlat/random_stream.hpp"
#include "unit.hpp"

namespace randlat::benchmarks {
namespace {

using FailedRun = std::function<bool(std::span<const double> x, RandomStream& stream)>;

/// Constructs, samples and fits.
void register_least_squares(const std::string& name, const FailedRun& fails) {
  register_in_units("least-squares/" + name, 1, [fails](std::uint64_t seed) {
    const Space space(1, Weights(Rational(1, 2)), 5);
    const Design design = fast::construct(space, {PointCount::exactly(1 << 20), Selection::greedy(), seed})
                              .design.on(Domain({{0, 1, Basis::chebyshev}}));
    std::vector<double> values(1U << 20U);
    RandomStream stream(seed, 1);
    for (std::size_t k = 0; k < values.size(); ++k) {
      const std::vector<double> x = points(design, static_cast<Residue>(k), static_cast<Residue>(k + 1));
      values[k] = fails(x, stream) ? std::numeric_limits<double>::quiet_NaN()
                                   : std::sqrt(0.1 + x[0] * x[1] + x[2]) / (1 + x[3] * x[4]);
    }
    const Model model = fast::fit(design, values, FitRule::least_squares(IndexRule::up_to(110000)));
    if (model.term_count() < 10000) throw Error("the model has too few terms for this benchmark");
    benchmark::DoNotOptimize(fast::statistics(model));
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) / 1024;
  });
}

const bool least_squares_registered = [] {
  register_least_squares("complete", [](std::span<const double>, RandomStream&) { return false; });
  register_least_squares("scattered-failures",
                         [](std::span<const double>, RandomStream& stream) { return stream.below(20) == 0; });
  register_least_squares("failed-corner", [](std::span<const double> x, RandomStream&) {
    return x[0] > 0.9 && x[1] > 0.9 && x[2] > 0.9;
  });
  return true;
}();

}  // namespace
}  // namespace randlat::benchmarks
