#include "approximation/interpolation/lattice_kernel.hpp"

#include "fast/numbers/chunks.hpp"

namespace randlat::fast {
namespace {

std::vector<BigFloat> weighted_peaks(const SquaredWeights& weights, int power, const BigFloat& peak,
                                     int bits) {
  std::vector<BigFloat> factors;
  for (const std::size_t j : coordinates_in_use(weights))
    factors.push_back(weights.value(j, bits).apply(mpfr_pow_si, power) * peak);
  return factors;
}

}  // namespace

LatticeKernel::LatticeKernel(const FixedPoint& format, const SquaredWeights& weights, const Lattice& lattice,
                             int power, int threads)
    : format_(format),
      z_(lattice.z()),
      coordinates_(coordinates_in_use(weights).begin(), coordinates_in_use(weights).end()),
      function_(format, WaveSum::normalised(weights.space().alpha() * power, format.bits() + 8),
                lattice.modulus(), threads),
      factors_(weighted_peaks(weights, power, function_.sum().peak(), format.bits() + 32)),
      first_order_(weights.order_value(1, 64).apply(mpfr_pow_si, power)),
      sum_(format, weights, power, factors_, BigFloat(1, 53)),
      seconds_(format.product_seconds() *
               (static_cast<double>(coordinates_.size()) *
                    PeriodicFunction::products_for(format, weights.space().alpha() * power) +
                static_cast<double>(3 * sum_.steps() + 1))) {}

std::vector<LatticeLine> LatticeKernel::lines(std::span<const Rational> a,
                                              std::span<const Rational> b) const {
  std::vector<LatticeLine> result;
  result.reserve(coordinates_.size());
  for (const std::size_t j : coordinates_) result.push_back(function_.line(z_[j], a[j] - b[j]));
  return result;
}

void LatticeKernel::write(std::span<const LatticeLine> lines, std::size_t pack, double* out,
                          const Scratch& scratch) const {
  if (pack % 16 == 0 || seconds_ > 1e-5) check_stop();
  for (std::size_t i = 0; i < lines.size(); ++i)
    function_.write(lines[i], pack, scratch.factors[i], scratch.work[0]);
  sum_.write(scratch.factors, out, scratch.work);
}

std::vector<std::vector<Rational>> exact_shifts(const Design& design) {
  std::vector<std::vector<Rational>> shifts;
  for (const std::vector<double>& shift : design.shifts()) shifts.emplace_back(shift.begin(), shift.end());
  return shifts;
}

std::vector<std::pair<std::size_t, std::size_t>> shift_pairs(std::size_t shifts) {
  std::vector<std::pair<std::size_t, std::size_t>> pairs{{0, 0}};
  for (std::size_t s = 1; s < shifts; ++s) {
    for (std::size_t t = 0; t < s; ++t) pairs.emplace_back(s, t);
  }
  return pairs;
}

void for_pair_tasks(const LatticeKernel& kernel, const Design& design, const Execution& execution,
                    const std::function<void(const PairTask&)>& body) {
  const std::vector<std::vector<Rational>> shifts = exact_shifts(design);
  const auto pairs = shift_pairs(shifts.size());
  const std::size_t packs = pack_count(static_cast<std::size_t>(design.lattice().modulus()));
  const std::size_t tasks = chunk_count(packs, packs_a_task);
  parallel_for(pairs.size() * tasks, execution, [&](std::size_t task) {
    const auto [s, t] = pairs[task / tasks];
    const std::size_t first = task % tasks * packs_a_task;
    body({task / tasks, kernel.lines(shifts[s], shifts[t]), first, std::min(first + packs_a_task, packs)});
  });
}

}  // namespace randlat::fast
