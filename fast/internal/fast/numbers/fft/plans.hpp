#pragma once

#include <cstddef>
#include <memory>

#include "fast/numbers/turn.hpp"

namespace randlat::fast {

/// FFTW's plans for `width` interleaved transforms of one length, from one 64-byte aligned array to another,
/// or within one.
/// They take some 10 µs to make, and are safe to run from any thread. None is kept for later, since the host
/// may call fftw_cleanup.
class Plans {
 public:
  enum class Arrays { two, one };

  Plans(std::size_t length, std::size_t width, Arrays arrays = Arrays::two);

  /// How far apart the entries of one transform lie. At a wide power of two they would share their cache
  /// sets.
  static std::size_t pitch(std::size_t width) { return width < 16 ? width : width + 4; }

  /// Both may overwrite their input; neither scales.
  void forward(Complex* input, Complex* output) const;
  void backward(Complex* input, Complex* output) const;

  /// The one thing assumed of FFTW: a transform's error is at most this, relative and in the 2-norm.
  static double assumed_error(std::size_t length);

 private:
  struct Pair;
  std::shared_ptr<const Pair> pair_;
};

}  // namespace randlat::fast
