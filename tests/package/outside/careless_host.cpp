// Compiled and linked with -ffast-math, and with FFTW set to use threads.

#include <fftw3.h>

#include <bit>
#include <cstdint>
#include <iostream>
#include <randlat/fast.hpp>

// NOLINTNEXTLINE(bugprone-exception-escape): the test then fails, as it should
int main() {
  using namespace randlat;
  int parallel_loops = 0;
  fftw_init_threads();
  fftw_plan_with_nthreads(3);
  fftw_threads_set_callback(
      [](void* (*work)(char*), char* jobs, std::size_t size, int count, void* loops) {
        ++*static_cast<int*>(loops);
        for (int i = 0; i < count; ++i) work(jobs + size * static_cast<std::size_t>(i));
      },
      &parallel_loops);

  const Space space(8, Weights(Rational(1, 2)), 3);
  const Design design = fast::construct(space, {PointCount::exactly(1021), Selection::greedy()}).design;
  std::cout << 'z';
  for (const Residue z : design.lattice().z()) std::cout << ' ' << z;
  try {
    std::cout << '\n' << Rational(std::bit_cast<double>(~std::uint64_t{0})) << '\n';
  } catch (const Error&) {
    std::cout << "NaN refused\n";
  }
  if (Rational(std::bit_cast<double>(std::uint64_t{1})) == parse_rational("2^-1074"))
    std::cout << "least double kept\n";
  std::cout << "FFTW threads " << fftw_planner_nthreads() << ", used " << parallel_loops << '\n';
}
