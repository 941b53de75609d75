#include "approximation/interpolation/test_product.hpp"

#include <array>
#include <mutex>

#include "approximation/interpolation/lattice_kernel.hpp"
#include "approximation/test_function.hpp"
#include "fast/numbers/chunks.hpp"

namespace randlat::fast {
namespace {

/// ψ(x)/bound, as a sum of translates of periodic functions, and the mean of g.
struct SmoothedFactor {
  struct Translate {
    std::size_t function;
    Rational offset;
    double sign;
  };

  std::vector<PeriodicFunction> functions;
  std::vector<Translate> translates;
  Rational bound;  // of Σ_{h≠0} |ĝ(h)|
  BigFloat mean;
};

BigFloat factor_coefficient(const TestSpectrum& spectrum, std::int32_t k, int bits) {
  const FrequencyEntry entry{0, k};
  BigFloat result(0, bits);
  spectrum.coefficient(FrequencyView(&entry, k == 0 ? 0 : 1), result);
  return result;
}

// ĝ(k) = (−1)^k·4H·(sin aω − aω·cos aω)/ω³ with ω = 2πk and a = 5/11. So with y = x − 1/2,
// ψ = O(y + a) − O(y − a) + E(y + a) + E(y − a), where O = −H·w_{α+2}′/(8π⁴) and E = −H·a·w_{α+1}/(2π²).
SmoothedFactor smoothed_kink(const Space& space, const FixedPoint& format, Residue modulus, int threads) {
  const int accuracy = format.bits() + 8;
  const int bits = accuracy + WaveSum::guard_bits;
  const Rational bound(4, 3);
  const Rational a(5, 11);
  const Rational half(1, 2);
  SmoothedFactor factor{
      {},
      {{0, a - half, 1}, {0, -a - half, -1}, {1, a - half, 1}, {1, -a - half, 1}},
      bound,
      factor_coefficient(TestSpectrum(TestFunction::f1, space.prefix(1), 0, bits), 0, bits)};
  const BigFloat height = factor.mean * BigFloat(3 / (4 * a * a * a * bound), bits);
  const BigFloat square = BigFloat::pi(bits) * BigFloat::pi(bits);
  factor.functions.emplace_back(
      format, WaveSum::odd(space.alpha() + 2, {height / (square * square * -8)}, {}, accuracy), modulus,
      threads);
  factor.functions.emplace_back(
      format, WaveSum::even(space.alpha() + 1, height * BigFloat(a, bits) / (square * -2), accuracy), modulus,
      threads);
  return factor;
}

// ĝ(k) = i·b_k, where from k = 2 on π²·b_k = k/(k² − 1)² = Σ_n (n + 1)/k^{3+2n}. The terms n < L are
// derivatives of kernels, as Σ_k sin(2πkx)/k^{2β−1} = −w_β′(x)/4π. What they leave is summed up to k = 64;
// beyond, it adds up to less than (L + 1)/64^{2L+2α}.
SmoothedFactor smoothed_sine(const Space& space, const FixedPoint& format, Residue modulus, int threads) {
  constexpr std::int32_t summed = 64;
  const int accuracy = format.bits() + 8;
  const int bits = accuracy + WaveSum::guard_bits;
  const long orders = std::max(1L, accuracy / 12 + 2 - static_cast<long>(space.alpha().convert_to<double>()));
  const long inverse_bound = 7;
  const BigFloat pi = BigFloat::pi(bits);
  std::vector<BigFloat> factors;
  factors.reserve(static_cast<std::size_t>(orders));
  for (long n = 0; n < orders; ++n)
    factors.push_back(BigFloat((n + 1) * inverse_bound, bits) / (pi * pi * pi * 2));
  const TestSpectrum spectrum(TestFunction::f2, space.prefix(1), 0, bits);
  const BigFloat exponent(-2 * space.alpha(), bits);
  std::vector<BigFloat> sines;
  for (std::int32_t k = 1; k <= summed; ++k) {
    BigFloat rest = factor_coefficient(spectrum, k, bits);
    BigFloat power = BigFloat(1, bits) / (pi * pi * k);
    for (long n = 0; n < orders; ++n) {
      power = power / (long{k} * k);
      rest = rest - power * (n + 1);
    }
    sines.push_back(rest * pow(BigFloat(k, bits), exponent) * (-2 * inverse_bound));
  }
  SmoothedFactor factor{{}, {{0, 0, 1}}, Rational(1, inverse_bound), BigFloat(0, bits)};
  factor.functions.emplace_back(
      format, WaveSum::odd(space.alpha() + 2, std::move(factors), std::move(sines), accuracy), modulus,
      threads);
  return factor;
}

/// From a line for each translate. `scratch` holds three packs.
void write_smoothed(const SmoothedFactor& factor, const FixedPoint& format, const LatticeLine* lines,
                    std::size_t pack, double* out, const Packs& scratch) {
  std::fill_n(out, format.pack_size(), 0);
  for (const SmoothedFactor::Translate& translate : factor.translates) {
    factor.functions[translate.function].write(*lines++, pack, scratch[0], scratch[1]);
    for (std::size_t i = 0; i < format.pack_size(); ++i) out[i] += translate.sign * scratch[0][i];
  }
  format.amplify(out, out, 1.0);  // carries the digits
}

}  // namespace

Bounded product_with_test_function(TestFunction f, const KernelSum& sum, const SquaredWeights& weights,
                                   const Design& design, const FixedPoint& format,
                                   const Execution& execution) {
  const std::size_t count = sum.a.count() * sum.a.length();
  const Execution sized = sized_for_kernel(execution, 8 * static_cast<double>(count));
  const int threads = thread_count(sized);
  const int bits = format.bits() + 32;
  const Lattice& lattice = design.lattice();
  const SmoothedFactor factor = (f == TestFunction::f2 ? smoothed_sine : smoothed_kink)(
      design.space(), format, lattice.modulus(), threads);
  const BigFloat mean = f == TestFunction::fading ? BigFloat(1, bits) : factor.mean;
  const std::span<const std::size_t> coordinates = coordinates_in_use(weights);
  std::vector<BigFloat> sizes;
  for (const std::size_t j : coordinates) {
    const BigFloat weight = weights.value(j, bits);
    const BigFloat size = weight * BigFloat(factor.bound, bits);
    sizes.push_back(f == TestFunction::fading ? size * weight.apply(mpfr_sqrt) : size);
  }
  const SubsetSum convolution(format, weights, 1, sizes, mean);
  const KernelSum::Scaled scaled = sum.scaled_to(format, threads);
  const BigFloat unit = scaled.unit * convolution.total() / sum.peak *
                        mean.apply(mpfr_pow_si, static_cast<long>(lattice.dimension() - coordinates.size()));
  if (mpfr_zero_p(unit.get())) return {unit, {}};

  const std::vector<std::vector<Rational>> shifts = exact_shifts(design);
  std::vector<std::vector<LatticeLine>> lines(shifts.size());
  parallel_for(shifts.size(), threads, [&](std::size_t s) {
    for (const std::size_t j : coordinates) {
      for (const SmoothedFactor::Translate& translate : factor.translates)
        lines[s].push_back(
            factor.functions[translate.function].line(lattice.z()[j], shifts[s][j] + translate.offset));
    }
  });
  const std::size_t packs = pack_count(sum.a.length());
  PackSum total(format);
  std::mutex mutex;
  for_chunks(shifts.size() * packs, packs_a_task, sized, [&](std::size_t first, std::size_t last) {
    const Packs factors(format, coordinates.size());
    const Packs scratch(format, convolution.scratch_packs());
    const Packs term(format, 1);
    PackSum part(format);
    for (std::size_t i = first; i < last; ++i) {
      check_stop();
      for (std::size_t j = 0; j < coordinates.size(); ++j)
        write_smoothed(factor, format, &lines[i / packs][j * factor.translates.size()], i % packs, factors[j],
                       scratch);
      convolution.write(factors, term[0], scratch);
      format.multiply(term[0], term[0], scaled.a.pack(i / packs, i % packs));
      part.add(term[0]);
    }
    const std::lock_guard lock(mutex);
    total.add(part);
  });

  Magnitude factor_error;
  for (const SmoothedFactor::Translate& translate : factor.translates)
    factor_error += factor.functions[translate.function].error();
  const Magnitude error = convolution.error(factor_error) * scaled.a.sum_of_sizes() +
                          format.rounding() * (3 * static_cast<double>(count));
  return {total.value() * unit, error * magnitude(unit)};
}

}  // namespace randlat::fast
