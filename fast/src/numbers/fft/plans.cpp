#include "fast/numbers/fft/plans.hpp"

#include <fftw3.h>
#include <pthread.h>

#include <cmath>
#include <mutex>
#include <tuple>

#include "core/limits.hpp"
#include "fast/numbers/buffer.hpp"
#include "randlat/error.hpp"

// These two are null unless the host links FFTW's library for threads.
#ifdef __ELF__
#pragma weak fftw_planner_nthreads
#pragma weak fftw_plan_with_nthreads
#endif

namespace randlat::fast {
namespace {

fftw_complex* as_fftw(Complex* data) { return reinterpret_cast<fftw_complex*>(data); }

/// FFTW's planner is not thread-safe. A fork waits for the lock, so that the child does not find it taken.
std::mutex& planner_mutex() {
  static std::mutex& mutex = *new std::mutex;  // outlives a Workspace that is destroyed at exit
  static const int registered =
      pthread_atfork([] { mutex.lock(); }, [] { mutex.unlock(); }, [] { mutex.unlock(); });
  std::ignore = registered;
  return mutex;
}

/// Sets the number of threads of new plans, and returns the former one. FFTW's threads would compute in
/// whatever rounding mode the host started them.
int exchange_planner_threads([[maybe_unused]] int threads) {
#ifdef __ELF__
  if (&fftw_planner_nthreads != nullptr && &fftw_plan_with_nthreads != nullptr) {
    const int former = fftw_planner_nthreads();
    if (former != threads) fftw_plan_with_nthreads(threads);
    return former;
  }
#endif
  return 1;
}

}  // namespace

struct Plans::Pair {
  Pair(std::size_t length, std::size_t width, Arrays arrays) {
    const Buffer<Complex> input(length * pitch(width));
    const Buffer<Complex> second(arrays == Arrays::two ? length * pitch(width) : 0);
    const Buffer<Complex>& output = arrays == Arrays::two ? second : input;
    const int size = static_cast<int>(length);
    const int stride = static_cast<int>(pitch(width));
    // FFTW_ESTIMATE takes no timings, so the rounding is the same in every run.
    const auto plan = [&](int sign) {
      return fftw_plan_many_dft(1, &size, static_cast<int>(width), as_fftw(input.data()), nullptr, stride, 1,
                                as_fftw(output.data()), nullptr, stride, 1, sign,
                                FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    };
    limits::require_room();
    const std::scoped_lock lock(planner_mutex());
    const int hosts_threads = exchange_planner_threads(1);
    forward = plan(FFTW_FORWARD);
    backward = plan(FFTW_BACKWARD);
    exchange_planner_threads(hosts_threads);
  }
  Pair(const Pair&) = delete;
  Pair& operator=(const Pair&) = delete;

  ~Pair() {
    const std::scoped_lock lock(planner_mutex());
    if (forward != nullptr) fftw_destroy_plan(forward);
    if (backward != nullptr) fftw_destroy_plan(backward);
  }

  fftw_plan forward = nullptr;
  fftw_plan backward = nullptr;
};

Plans::Plans(std::size_t length, std::size_t width, Arrays arrays)
    : pair_(std::make_shared<const Pair>(length, width, arrays)) {
  if (pair_->forward == nullptr || pair_->backward == nullptr) throw Error("FFTW could not plan a transform");
}

void Plans::forward(Complex* input, Complex* output) const {
  fftw_execute_dft(pair_->forward, as_fftw(input), as_fftw(output));
}

void Plans::backward(Complex* input, Complex* output) const {
  fftw_execute_dft(pair_->backward, as_fftw(input), as_fftw(output));
}

double Plans::assumed_error(std::size_t length) {
  return 4 * roundoff * std::log2(static_cast<double>(length));
}

}  // namespace randlat::fast
