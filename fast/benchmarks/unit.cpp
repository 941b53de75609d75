#include "unit.hpp"

#include <fftw3.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <vector>

namespace randlat::benchmarks {
namespace {

template <class Work>
double seconds_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double measure_unit() {
  constexpr int length = 1 << 20;
  double* reals = fftw_alloc_real(length);
  fftw_complex* spectrum = fftw_alloc_complex(length / 2 + 1);
  fftw_plan forward = fftw_plan_dft_r2c_1d(length, reals, spectrum, FFTW_ESTIMATE);
  fftw_plan backward = fftw_plan_dft_c2r_1d(length, spectrum, reals, FFTW_ESTIMATE);
  double best = HUGE_VAL;
  for (int trial = 0; trial < 20; ++trial) {
    for (int i = 0; i < length; ++i) reals[i] = i % 7;
    best = std::min(best, seconds_of([&] {
                      fftw_execute(forward);
                      fftw_execute(backward);
                    }));
  }
  fftw_destroy_plan(forward);
  fftw_destroy_plan(backward);
  fftw_free(reals);
  fftw_free(spectrum);
  return best;
}

const bool unit_registered = [] {
  benchmark::RegisterBenchmark("fast/unit",
                               [](benchmark::State& state) {
                                 while (state.KeepRunning()) state.SetIterationTime(unit_seconds());
                               })
      ->Iterations(1)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
  return true;
}();

}  // namespace

double unit_seconds() {
  static const double seconds = measure_unit();
  return seconds;
}

void register_in_units(const std::string& name, std::uint64_t seeds,
                       std::function<double(std::uint64_t)> work, const std::string& part,
                       std::function<void()> prepare) {
  const auto body = [seeds, work = std::move(work), prepare = std::move(prepare)](benchmark::State& state) {
    if (prepare) prepare();
    while (state.KeepRunning()) {
      std::vector<double> times;
      double mebibytes = 0;
      for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        times.push_back(seconds_of([&] { mebibytes = std::max(mebibytes, work(seed)); }));
      }
      std::ranges::sort(times);
      state.SetIterationTime(times[times.size() / 2]);
      state.counters["U"] = times[times.size() / 2] / unit_seconds();
      if (mebibytes > 0) state.counters["MiB"] = mebibytes;
    }
  };
  benchmark::RegisterBenchmark((part + "/" + name).c_str(), body)
      ->Iterations(1)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

}  // namespace randlat::benchmarks
