#include "fast/construction/memory_plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/memory.hpp"
#include "core/prime_power.hpp"
#include "fast/construction/scorer.hpp"
#include "numbers/primes.hpp"

namespace randlat::fast {
namespace {

// From this modulus on, correlators in double-double keep to this width even if there is more.
constexpr Residue large_modulus = 1 << 19;
constexpr double usual_width = 96;
// Time is traded before the memory is quite full, since the host and other programs need some.
constexpr double comfortable_share = 0.8;
// Less is not worth the system calls that find the limit.
constexpr double small_work_bytes = 1 << 24;

/// The memory of a construction: `fixed` + `entries` times the width of its correlators.
struct Footprint {
  double fixed;
  double entries;

  double at(double width) const { return fixed + entries * width; }
};

double least_width(int exact_digits) { return Correlator::width_for(exact_digits, Correlator::most_pieces); }

/// The numbers that a product stores at each point.
double stored_numbers(const Factors& factors, int product_bits, bool keeps_orders) {
  const std::size_t mixtures = factors.mixes_orders() ? 2 : 0;
  const std::size_t coordinates = factors.weights().active().size();
  const std::size_t orders =
      keeps_orders ? std::min(factors.orders_for(Scorer::order_bits(product_bits), coordinates), coordinates)
                   : 0;
  return static_cast<double>(std::max<std::size_t>(orders + mixtures, 1));
}

// An embedded lattice has tables and a greedy product for each of its sizes, beside its own product.
Footprint footprint(const MemoryPlan::Task& task, Residue modulus, int product_bits, int exact_digits,
                    bool keeps_orders) {
  const Factors factors(task.weights, task.criterion);
  const Residue prime = *prime_of_power(task.modulus);
  const double sizes = task.is_embedded ? static_cast<double>(prime) / static_cast<double>(prime - 1) : 1;

  // The bytes for each pair of points. A table has its logarithm and w in double-double.
  double table = 20;
  double product = 25 * stored_numbers(factors, std::min(product_bits, DoubleDouble::bits), keeps_orders);
  if (product_bits > DoubleDouble::bits) {
    const int bits = whole_limbs(product_bits);
    table += static_cast<double>(BigFloatArray::bytes_per_number(bits));
    product +=
        static_cast<double>(BigFloatBlock::bytes(bits) + 1) * stored_numbers(factors, bits, keeps_orders);
  }
  const double ranking = (task.is_embedded ? 25 : 5) + 2 * sizeof(Residue) * task.listed_share;
  const double per_pair = sizes * (table + product) + (task.is_embedded ? product : 0) + ranking;

  const auto pairs = static_cast<std::size_t>(modulus / 2);
  std::size_t entries = prime == task.modulus ? Transform::length_for(pairs) : 0;
  for (Residue n = modulus; prime < task.modulus && n > 2; n /= prime)
    entries += Transform::length_for(static_cast<std::size_t>(n - n / prime + 1) / 2);
  // Rows are padded by up to a hundredth.
  return {
      per_pair * static_cast<double>(pairs) + Correlator::scratch_bytes(pairs, exact_digits, task.threads),
      1.01 * sizes * (factors.mixes_orders() ? 2 : 1) * static_cast<double>(entries)};
}

double least_process_bytes(const MemoryPlan::Task& task, Residue modulus, int product_bits, int exact_digits,
                           bool keeps_orders) {
  const double bytes =
      footprint(task, modulus, product_bits, exact_digits, keeps_orders).at(least_width(exact_digits));
  return bytes + memory_overhead(bytes, task.threads);
}

}  // namespace

// A draw that falls near the cut takes one more digit.
MemoryPlan::Needs MemoryPlan::needs(const Task& task, Residue modulus, int exact_digits) {
  if (modulus <= 2) return {0, true};
  const bool stays_in_its_arithmetic = Scorer::within_double_double(modulus, exact_digits) ==
                                       Scorer::within_double_double(modulus, exact_digits + 1);
  const int bits = Scorer::product_bits(modulus, exact_digits + (stays_in_its_arithmetic ? 1 : 0));
  const auto bytes = [&](bool keeps_orders) {
    return least_process_bytes(task, modulus, bits, exact_digits + 1, keeps_orders);
  };
  return {bytes(false), !task.weights.has_order_weights() || fits({0, bytes(true)})};
}

Knob MemoryPlan::modulus_knob(const Task& task, std::function<Cost(std::int64_t)> cost_at) {
  const auto is_alike = [modulus = task.modulus, prime = *prime_of_power(task.modulus)](Residue size) {
    return prime == modulus ? is_prime(size) : modulus % size == 0;
  };
  return {"--modulus", 2, task.modulus, std::move(cost_at), is_alike, false};
}

void MemoryPlan::reserve(int product_bits, int exact_digits) {
  if (product_bits <= product_bits_ && exact_digits <= exact_digits_) return;
  product_bits_ = std::max(product_bits_, product_bits);
  exact_digits_ = std::max(exact_digits_, exact_digits);
  const auto own = [&] {
    return footprint(task_, task_.modulus, product_bits_, exact_digits_, keeps_orders_);
  };
  const double ample = own().at(Correlator::width_for(exact_digits_, 1) + Correlator::plain_width);
  spare_width_ = std::numeric_limits<double>::infinity();
  if (!limit_ && ample < small_work_bytes) return;

  const double least = least_width(exact_digits_);
  const double room = limit_ ? *limit_ : usable_memory() - memory_overhead(own().at(least), task_.threads);
  keeps_orders_ = keeps_orders_ && own().at(least) <= room;
  spare_width_ = (comfortable_share * room - own().fixed) / own().entries;
  const auto cost = [&](Residue size) {
    return Cost{0, least_process_bytes(task_, size, product_bits_, exact_digits_, false)};
  };
  if (!fits(cost(task_.modulus))) {
    require_work("telling apart candidates that nearly tie", cost(task_.modulus), {modulus_knob(task_, cost)},
                 "use a smaller alpha or larger weights");
  }
}

// Each piece cuts the sequences anew, which in MPFR costs more than the transforms.
double MemoryPlan::width(int exact_digits) const {
  const bool has_usual_width =
      task_.modulus >= large_modulus && Scorer::within_double_double(task_.modulus, exact_digits);
  return std::max(least_width(exact_digits),
                  has_usual_width ? std::min(usual_width, spare_width_) : spare_width_);
}

}  // namespace randlat::fast
