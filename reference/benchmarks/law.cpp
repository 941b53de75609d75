// The exact values over the law, each with its enumeration, with the parameters of Section 6.

#include <benchmark/benchmark.h>

#include "randlat/analysis.hpp"

namespace randlat::reference {
namespace {

Space section_6_space(std::int64_t dimension) {
  return {2, Weights(Rational(1, 3)), static_cast<std::size_t>(dimension)};
}

void reference_omega(benchmark::State& state) {
  std::vector<std::int64_t> ell = {55, -34, 21};
  ell.resize(static_cast<std::size_t>(state.range(0)));
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(omega(section_6_space(state.range(0)), PointCount::at_most(state.range(1)),
                                   Selection::randomized(), ell));
  }
}

void reference_worst_case_rmse(benchmark::State& state) {
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(worst_case_rmse(section_6_space(state.range(0)),
                                             PointCount::at_most(state.range(1)), Selection::randomized()));
  }
}

void reference_rmse_of_f1(benchmark::State& state) {
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(rmse(TestFunction::f1, section_6_space(state.range(0)),
                                  PointCount::at_most(state.range(1)), Selection::randomized()));
  }
}

void once_for_d_and_m(benchmark::internal::Benchmark* run) {
  run->ArgNames({"d", "M"})->Iterations(1)->MeasureProcessCPUTime()->UseRealTime()->Unit(benchmark::kSecond);
}

BENCHMARK(reference_omega)->Apply(once_for_d_and_m)->Args({2, 4096})->Args({3, 256});
BENCHMARK(reference_worst_case_rmse)->Apply(once_for_d_and_m)->Args({2, 4096});
BENCHMARK(reference_rmse_of_f1)->Apply(once_for_d_and_m)->Args({2, 4096});

}  // namespace
}  // namespace randlat::reference
