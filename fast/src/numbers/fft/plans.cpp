#include "fast/numbers/fft/plans.hpp"

#include <fftw3.h>

#include <map>
#include <mutex>
#include <tuple>

#include "fast/numbers/buffer.hpp"
#include "randlat/error.hpp"

namespace randlat::fast {
namespace {

fftw_complex* as_fftw(Complex* data) { return reinterpret_cast<fftw_complex*>(data); }

fftw_plan shared_plan(std::size_t length, std::size_t width, int sign) {
  static std::mutex planner;  // FFTW's planner is not thread-safe
  static auto& plans =
      *new std::map<std::tuple<std::size_t, std::size_t, int>, fftw_plan>;  // lives on at exit
  const std::scoped_lock lock(planner);
  fftw_plan& plan = plans[{length, width, sign}];
  if (plan == nullptr) {
    const std::size_t pitch = Plans::pitch(width);
    const Buffer<Complex> input(length * pitch);
    const Buffer<Complex> output(length * pitch);
    const int size = static_cast<int>(length);
    const int stride = static_cast<int>(pitch);
    // FFTW_ESTIMATE takes no timings, so the rounding is the same in every run.
    plan = fftw_plan_many_dft(1, &size, static_cast<int>(width), as_fftw(input.data()), nullptr, stride, 1,
                              as_fftw(output.data()), nullptr, stride, 1, sign,
                              FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    if (plan == nullptr) throw Error("FFTW could not plan a transform");
  }
  return plan;
}

}  // namespace

Plans::Plans(std::size_t length, std::size_t width)
    : forward_(shared_plan(length, width, FFTW_FORWARD)),
      backward_(shared_plan(length, width, FFTW_BACKWARD)) {}

void Plans::forward(Complex* input, Complex* output) const {
  fftw_execute_dft(forward_, as_fftw(input), as_fftw(output));
}

void Plans::backward(Complex* input, Complex* output) const {
  fftw_execute_dft(backward_, as_fftw(input), as_fftw(output));
}

double Plans::assumed_error(std::size_t length) {
  return 4 * roundoff * std::log2(static_cast<double>(length));
}

}  // namespace randlat::fast
