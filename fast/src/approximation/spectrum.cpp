#include "fast/approximation/spectrum.hpp"

#include "core/limits.hpp"
#include "lattice/criterion.hpp"
#include "numbers/fft/real_dft.hpp"

namespace randlat::fast {

Buffer<Complex> spectrum(std::span<const double> values, const Execution& execution) {
  limits::require_memory(RealDft::bytes_for(values.size()), "the transform of the values",
                         "use fewer points");
  const int threads = sized_for(execution, std::ssize(values)).threads;
  return RealDft(values.size(), threads)(values, threads);
}

}  // namespace randlat::fast
