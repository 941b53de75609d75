#include "approximation/lattice_rule.hpp"

#include "approximation/unfolding.hpp"
#include "construction/workspace.hpp"
#include "fast/approximation/index_set.hpp"
#include "lattice/criterion.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

/// c_h = X_{h·z mod N}·e^{−2πi h·Δ}.
Complex coefficient_of_wave(const Design& design, FrequencyView h, const Complex* spectrum) {
  const Residue modulus = design.lattice().modulus();
  const double phase = phase_of(h, design.shift());
  const Residue residue = residue_of(h, design.lattice());
  return times(2 * residue <= modulus ? spectrum[residue] : std::conj(spectrum[modulus - residue]),
               turn(-phase));
}

RANDLAT_VECTORISED void look_up_coefficients(const Design& design, const IndexSet& frequencies,
                                             const Complex* spectrum, std::size_t first, std::size_t last,
                                             Complex* coefficients) {
  for (std::size_t i = first; i < last; ++i)
    coefficients[i] = coefficient_of_wave(design, frequencies.pair(i), spectrum);
}

/// A term's coefficient is the sum of the c_h over the signs of its degrees.
void fold_coefficients(const Design& design, const IndexSet& terms, const Complex* spectrum,
                       std::size_t first, std::size_t last, Complex* coefficients) {
  Unfolding unfolding(design.domain());
  for (std::size_t i = first; i < last; ++i) {
    unfolding.start(terms.pair(i));
    Complex sum = 0;
    unfolding.for_pairs([&](FrequencyView h) { sum += coefficient_of_wave(design, h, spectrum); });
    coefficients[i] = unfolding.has_frequency() ? sum : 2 * sum.real();
  }
}

}  // namespace

Model fit_by_lattice_rule(const Design& design, std::span<const double> values, const IndexRule& rule,
                          Workspace& workspace, const Execution& execution) {
  limits::require_memory(RealDft::bytes_for(values.size()), "the fit", "use fewer points");
  IndexSet terms = index_set(design, rule, execution);
  const int threads = sized_for(execution, design.lattice().modulus()).threads;
  std::unique_ptr<RealDft>& dft = WorkspaceAccess::contents(workspace).dft;
  if (!dft || dft->length() != values.size()) {
    dft.reset();
    dft = std::make_unique<RealDft>(values.size(), threads);
  }
  const Buffer<Complex> spectrum = (*dft)(values, threads);
  if (const SpectrumListener& listener = WorkspaceAccess::contents(workspace).on_spectrum)
    listener({spectrum.data(), values.size() / 2 + 1});
  std::vector<Complex> coefficients(terms.pair_count());
  const bool is_periodic = design.domain().is_periodic();
  for_chunks(coefficients.size(), 4096, threads, [&](std::size_t first, std::size_t last) {
    if (is_periodic) {
      look_up_coefficients(design, terms, spectrum.data(), first, last, coefficients.data());
    } else {
      fold_coefficients(design, terms, spectrum.data(), first, last, coefficients.data());
    }
  });
  return {design, FitRule::lattice_rule(rule), std::move(terms), spectrum[0].real(), std::move(coefficients)};
}

}  // namespace randlat::fast
