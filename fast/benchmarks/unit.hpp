#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>
#include <functional>
#include <string>

namespace randlat::benchmarks {

/// U in seconds: a real FFTW transform of length 2^20 there and back, in doubles, planned with FFTW_ESTIMATE,
/// on one thread, the best of 20. Measured at the first call.
double unit_seconds();

/// Registers a benchmark that runs work(seed) for the seeds 1 … `seeds`. It reports the median time, also as
/// the counter U, and what the work returns at most, if not 0, as the counter MiB. Its full name is
/// `part`/`name`. `prepare` runs first, and is not timed.
void register_in_units(const std::string& name, std::uint64_t seeds,
                       std::function<double(std::uint64_t)> work, const std::string& part = "fast",
                       std::function<void()> prepare = {});

}  // namespace randlat::benchmarks
