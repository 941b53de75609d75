#include <fmt/format.h>

#include "construction/workspace.hpp"
#include "core/guard.hpp"
#include "fast/approximation/index_set.hpp"
#include "lattice/criterion.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

void require_samples(std::span<const double> values, Residue modulus) {
  if (std::cmp_not_equal(values.size(), modulus)) {
    throw Error(
        fmt::format("there are {} values for {} points: give one value a point", values.size(), modulus));
  }
  const auto bad = std::ranges::find_if_not(values, [](double value) { return std::isfinite(value); });
  if (bad != values.end()) {
    throw Error(fmt::format("the value at the point k = {} is {}: every value must be finite",
                            bad - values.begin(), *bad));
  }
}

/// c_h = X_{h·z mod N}·e^{−2πi h·Δ}.
RANDLAT_VECTORISED void look_up_coefficients(const Design& design, const IndexSet& frequencies,
                                             const Complex* spectrum, std::size_t first, std::size_t last,
                                             Complex* coefficients) {
  const Residue modulus = design.lattice().modulus();
  for (std::size_t i = first; i < last; ++i) {
    double phase = 0;
    for (const FrequencyEntry& entry : frequencies.pair(i)) {
      phase += reduced_product(entry.value, design.shift()[entry.coordinate]);
    }
    const Residue residue = residue_of(frequencies.pair(i), design.lattice());
    coefficients[i] = times(
        2 * residue <= modulus ? spectrum[residue] : std::conj(spectrum[modulus - residue]), turn(-phase));
  }
}

}  // namespace

Model fit(const Design& design, std::span<const double> values, const IndexRule& rule, Workspace& workspace,
          const Execution& execution) {
  return guarded([&]() -> Model {
    require_samples(values, design.lattice().modulus());
    limits::require_memory(RealDft::bytes_for(values.size()), "the fit", "use fewer points");
    IndexSet frequencies = index_set(design, rule, execution);
    const int threads = sized_for(execution, design.lattice().modulus()).threads;
    std::unique_ptr<RealDft>& dft = WorkspaceAccess::contents(workspace).dft;
    if (!dft || dft->length() != values.size()) {
      dft.reset();
      dft = std::make_unique<RealDft>(values.size(), threads);
    }
    const Buffer<Complex> spectrum = (*dft)(values, threads);
    std::vector<Complex> coefficients(frequencies.pair_count());
    for_chunks(coefficients.size(), 4096, threads, [&](std::size_t first, std::size_t last) {
      look_up_coefficients(design, frequencies, spectrum.data(), first, last, coefficients.data());
    });
    report_progress(execution, 1);
    return {design, rule, std::move(frequencies), spectrum[0].real(), std::move(coefficients)};
  });
}

Model fit(const Design& design, std::span<const double> values, const IndexRule& rule,
          const Execution& execution) {
  Workspace workspace;
  return fit(design, values, rule, workspace, execution);
}

Model fit(const Design& design, std::span<const double> values) {
  return fit(design, values, IndexRule::paper());
}

}  // namespace randlat::fast
