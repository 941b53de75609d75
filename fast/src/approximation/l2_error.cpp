#include <optional>

#include "approximation/interpolation/l2_error.hpp"
#include "approximation/test_function.hpp"
#include "core/guard.hpp"
#include "fast/numbers/chunks.hpp"
#include "fast/numbers/turn.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

constexpr std::size_t error_chunk = 4096;

/// Σ|f̂(h)|², which cancels against ‖f‖², and Σ|f̂(h) − c_h|², which cancels against nothing.
struct ErrorSums {
  explicit ErrorSums(int bits) : captured(0, bits), exact(0, bits), scratch(0, bits) {}

  void add(const TestSpectrum& spectrum, FrequencyView h, Complex coefficient) {
    spectrum.coefficient(h, exact);
    mpfr_sqr(scratch.get(), exact.get(), MPFR_RNDN);
    mpfr_add(captured.get(), captured.get(), scratch.get(), MPFR_RNDN);
    if (spectrum.is_imaginary()) coefficient = {coefficient.imag(), coefficient.real()};
    mpfr_sub_d(scratch.get(), exact.get(), coefficient.real(), MPFR_RNDN);
    aliased += magnitude(scratch) * magnitude(scratch) +
               Magnitude(coefficient.imag()) * Magnitude(coefficient.imag());
  }

  BigFloat captured;
  Magnitude aliased;
  BigFloat exact;
  BigFloat scratch;
};

}  // namespace

// Section 6: ‖f‖² − Σ|f̂(h)|² + Σ|f̂(h) − c_h|², over the index set.
WideDouble l2_error(TestFunction f, const Model& model, const Execution& execution) {
  return guarded([&] {
    if (model.estimator() == Estimator::kernel) return l2_error_of_interpolant(f, model, execution);
    if (!model.design().domain().is_periodic()) {
      throw Error(
          "the exact error of a test function needs the basis fourier: give the design test points, and the "
          "fit estimates it");
    }
    const Space& space = model.design().space();
    const IndexSet& frequencies = model.index_set();
    std::int32_t largest = 0;
    for (std::size_t i = 0; i < frequencies.pair_count(); ++i)
      largest = std::max(largest, frequencies.pair(i).front().value);
    bool is_constant = f == TestFunction::fading;  // the one case with nothing outside a finite index set
    for (std::size_t j = 0; j < space.dimension() && is_constant; ++j) {
      const Power weight = space.squared_weight_as_power(j);
      is_constant = weight.factor == 0 || weight.base == 0;
    }

    for (int bits = 127;; bits = 2 * bits + 1) {
      const TestSpectrum spectrum(f, space, std::min(largest, 1 << 14), bits);
      std::vector<std::optional<ErrorSums>> parts(chunk_count(frequencies.pair_count(), error_chunk));
      for_chunks(frequencies.pair_count(), error_chunk, execution, [&](std::size_t first, std::size_t last) {
        ErrorSums& sums = parts[first / error_chunk].emplace(bits);
        for (std::size_t i = first; i < last; ++i)
          sums.add(spectrum, frequencies.pair(i), model.coefficients()[i]);
      });
      ErrorSums whole(bits);
      whole.add(spectrum, {}, model.mean());
      for (const std::optional<ErrorSums>& part : parts) {
        whole.captured = whole.captured + part->captured * 2;
        whole.aliased += part->aliased * 2;
      }
      const Magnitude squared = magnitude(spectrum.squared_norm() - whole.captured) + whole.aliased;
      // Each of d factors errs by 2^{10−bits}, in ‖f‖² and twice in each square; and then the additions.
      const double roundings =
          5 * 1024 * static_cast<double>(space.dimension()) + static_cast<double>(error_chunk + parts.size());
      if (is_constant || magnitude(spectrum.squared_norm()) * Magnitude(roundings, -bits) < squared * 1e-10) {
        const Magnitude error = squared.root();
        return WideDouble(error.in_units(error.exponent()), error.exponent());
      }
    }
  });
}

}  // namespace randlat::fast
