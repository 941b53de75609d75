#include "fast/approximation/spectrum.hpp"

#include <utility>

#include "construction/workspace.hpp"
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

Model fit_showing_spectrum(const Design& design, std::span<const double> values, const IndexRule& rule,
                           SpectrumListener listener, const Execution& execution) {
  Workspace workspace;
  WorkspaceAccess::contents(workspace).on_spectrum = std::move(listener);
  return fit(design, values, rule, workspace, execution);
}

}  // namespace randlat::fast
