// The sizes that the reference is meant to reach: docs/certified.md.

#include <benchmark/benchmark.h>

#include "randlat/reference.hpp"

namespace randlat::reference {
namespace {

void time_reference_criterion(benchmark::State& state, const Rational& alpha, Residue modulus,
                              std::size_t dimension, Method method) {
  std::vector<Residue> z{1};
  while (z.size() < dimension) z.push_back(z.back() * 1571 % modulus);
  const Space space(alpha, Weights(Rational(1, 3)), dimension);
  const Lattice lattice(modulus, z);
  for ([[maybe_unused]] auto run : state) {
    benchmark::DoNotOptimize(criterion(space, lattice, Criterion::approximation, 30, method));
  }
}

void reference_criterion_alpha_3_2(benchmark::State& state) {
  time_reference_criterion(state, Rational(3, 2), 4093, 4, Method::kernel);
}

void reference_criterion_by_classes(benchmark::State& state) {
  time_reference_criterion(state, Rational(3, 2), 4093, 4, Method::residue_classes);
}

void once_in_seconds(benchmark::internal::Benchmark* run) {
  run->Iterations(1)->UseRealTime()->Unit(benchmark::kSecond);
}

BENCHMARK(reference_criterion_alpha_3_2)->Apply(once_in_seconds);
BENCHMARK(reference_criterion_by_classes)->Apply(once_in_seconds);

}  // namespace
}  // namespace randlat::reference
