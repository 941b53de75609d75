#include "approximation/interpolation/subset_sum.hpp"

#include "core/limits.hpp"

namespace randlat::fast {
namespace {

/// The orders above the result make up less than `share` of the total.
std::size_t orders_that_matter(const SquaredWeights& weights, int power, const std::vector<BigFloat>& b,
                               Magnitude mu, Magnitude share) {
  std::vector<Magnitude> masses{1};
  for (const BigFloat& weight : b) {
    check_stop();
    if (masses.size() <= weights.highest_order()) masses.emplace_back();
    for (std::size_t k = masses.size() - 1; k > 0; --k)
      masses[k] = masses[k] * mu + masses[k - 1] * magnitude(weight);
    masses[0] = masses[0] * mu;
  }
  Magnitude total;
  for (std::size_t k = 0; k < masses.size(); ++k) {
    for (int i = 0; i < power; ++i) masses[k] = masses[k] * weights.rough_order(k);
    total += masses[k];
  }
  std::size_t kept = masses.size() - 1;
  for (Magnitude dropped; kept > 1; --kept) {
    dropped += masses[kept];
    if (total * share < dropped) break;
  }
  return std::max<std::size_t>(kept, 1);
}

}  // namespace

std::span<const std::size_t> coordinates_in_use(const SquaredWeights& weights) {
  return std::span(weights.active()).first(weights.highest_order() == 0 ? 0 : weights.active().size());
}

SubsetSum::SubsetSum(const FixedPoint& format, const SquaredWeights& weights, int power,
                     const std::vector<BigFloat>& b, const BigFloat& mu)
    : format_(format),
      coordinates_(b.size()),
      stride_(weights.has_order_weights() ? 1 : 0),
      orders_(stride_ == 0 ? 1 : orders_that_matter(weights, power, b, magnitude(mu), format.rounding())),
      first_steps_(1),
      total_(0, 53) {
  for (std::size_t j = 0; j < coordinates_; ++j) first_steps_.push_back(first_steps_.back() + open_counts(j));
  limits::require_memory(16 * static_cast<double>(first_steps_.back() * format.digits()), "the kernel",
                         "use fewer coordinates, or fewer order weights");
  chances_.resize(2 * format.digits() * first_steps_.back());

  const int bits = format.bits() + 32;
  std::vector<BigFloat> totals;  // over the later coordinates, for each count of the earlier ones
  totals.reserve(orders_ + stride_);
  for (std::size_t k = 0; k < orders_ + stride_; ++k)
    totals.push_back(weights.order_value(k, bits).apply(mpfr_pow_si, power));
  for (std::size_t j = coordinates_; j-- > 0;) {
    for (std::size_t count = 0; count < open_counts(j); ++count) {
      const BigFloat without = totals[count] * mu;
      const BigFloat with = totals[count + stride_] * b[j];
      totals[count] = without + with;
      if (mpfr_zero_p(totals[count].get())) continue;
      double* const constants = &chances_[2 * format.digits() * (first_steps_[j] + count)];
      format.set(constants, 1, (without / totals[count]).get());
      format.set(constants + format.digits(), 1, (with / totals[count]).get());
    }
    if (stride_ == 1) totals.back() = totals.back() * mu;
  }
  total_ = totals.front();
}

Magnitude SubsetSum::error(Magnitude factor_error) const {
  return factor_error * static_cast<double>(coordinates_) +
         format_.rounding() * static_cast<double>(8 * steps() + 4);
}

void SubsetSum::step_back(std::size_t j, const double* factor, const double* later, double* means,
                          double* scratch) const {
  const std::size_t size = format_.pack_size();
  for (std::size_t count = 0; count < open_counts(j); ++count) {
    const double* const leave = chance(j, count);
    format_.multiply(scratch, factor, later + (count + stride_) * size);
    format_.mix(means + count * size, later + count * size, leave, scratch, leave + format_.digits());
  }
}

void SubsetSum::write(const Packs& factors, double* out, const Packs& scratch) const {
  for (std::size_t count = 0; count <= orders_; ++count) format_.fill_with_one(scratch[count]);
  for (std::size_t j = coordinates_; j-- > 0;)
    step_back(j, factors[j], scratch[0], scratch[0], scratch[orders_ + 1]);
  std::copy_n(scratch[0], format_.pack_size(), out);
}

// The means over the later coordinates are stored; the sums over the earlier ones start from the weight.
void SubsetSum::add_parts(const Packs& factors, const double* weight, std::span<PackSum> parts,
                          const Packs& scratch) const {
  const std::size_t size = format_.pack_size();
  const auto means = [&](std::size_t j) { return scratch[j * (orders_ + 1)]; };
  double* const earlier = means(coordinates_ + 1);
  double* const taken = means(coordinates_ + 2);
  double* const product = taken + size;
  for (std::size_t count = 0; count <= orders_; ++count)
    format_.fill_with_one(means(coordinates_) + count * size);
  for (std::size_t j = coordinates_; j-- > 1;) {
    format_.fill_with_one(means(j) + orders_ * size);
    step_back(j, factors[j], means(j + 1), means(j), taken);
  }
  std::copy_n(weight, size, earlier);
  std::fill(earlier + size, taken, 0);
  for (std::size_t j = 0; j < coordinates_; ++j) {
    for (std::size_t count = open_counts(j); count-- > 0;) {
      const double* const leave = chance(j, count);
      double* const here = earlier + count * size;
      double* const next = here + stride_ * size;
      format_.multiply_by_constant(taken, here, leave + format_.digits());
      format_.multiply(taken, taken, factors[j]);
      format_.multiply(product, taken, means(j + 1) + (count + stride_) * size);
      parts[j].add(product);
      format_.multiply_by_constant(here, here, leave);
      for (std::size_t i = 0; i < size; ++i) next[i] += taken[i];
    }
  }
}

}  // namespace randlat::fast
