#pragma once

#include <cstddef>

#include "fast/numbers/turn.hpp"

struct fftw_plan_s;

namespace randlat::fast {

/// FFTW's plans for `width` interleaved transforms of one length, from one 64-byte aligned array to another.
/// Plans are short, made once in a process, and safe to run from any thread.
class Plans {
 public:
  Plans(std::size_t length, std::size_t width);

  /// How far apart the entries of one transform lie. At a wide power of two they would share their cache
  /// sets.
  static std::size_t pitch(std::size_t width) { return width < 16 ? width : width + 4; }

  /// Both may overwrite their input; neither scales.
  void forward(Complex* input, Complex* output) const;
  void backward(Complex* input, Complex* output) const;

  /// The one thing assumed of FFTW: a transform's error is at most this, relative and in the 2-norm.
  static double assumed_error(std::size_t length);

 private:
  fftw_plan_s* forward_;
  fftw_plan_s* backward_;
};

}  // namespace randlat::fast
