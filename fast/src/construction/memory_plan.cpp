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
constexpr Residue large_modulus = 1 << 22;
constexpr double usual_width = 96;
// Time is traded before the memory is quite full, since the host and other programs need some.
constexpr double comfortable_share = 0.8;
// Less is not worth the system calls that find the limit.
constexpr double small_work_bytes = 1 << 24;
// For each size: large arrays are rounded and aligned to huge pages, and freed ones leave gaps.
constexpr double slack_bytes = 12 << 20;
constexpr double row_padding = 1.01;

/// The memory of a construction: `fixed` + `entries` times the width of its correlators.
struct Footprint {
  double fixed;
  double entries;

  double at(double width) const { return fixed + entries * width; }
};

double least_width(std::optional<int> exact_digits) {
  return exact_digits ? Correlator::width_for(*exact_digits, Correlator::most_pieces) : 0;
}

/// The numbers that a product stores at each point.
double stored_numbers(const Factors& factors, int product_bits, bool keeps_orders) {
  const std::size_t mixtures = factors.mixes_orders() ? 2 : 0;
  const std::size_t coordinates = factors.weights().active().size();
  const std::size_t orders =
      keeps_orders ? std::min(factors.orders_for(Scorer::order_bits(product_bits), coordinates), coordinates)
                   : 0;
  return static_cast<double>(std::max<std::size_t>(orders + mixtures, 1));
}

/// The bytes for each pair of points. A table has its logarithm and w in double-double.
double table_bytes(int product_bits) {
  return 20 + (product_bits > DoubleDouble::bits
                   ? static_cast<double>(BigFloatArray::bytes_per_number(whole_limbs(product_bits)))
                   : 0);
}

/// The same, with a byte for what describes the blocks. One in MPFR stands beside that in double-double.
double product_bytes(const Factors& factors, int bits, bool keeps_orders) {
  const double usual = 25 * stored_numbers(factors, std::min(bits, DoubleDouble::bits), keeps_orders);
  if (bits <= DoubleDouble::bits) return usual;
  return usual + static_cast<double>(BigFloatBlock::bytes(whole_limbs(bits)) + 1) *
                     stored_numbers(factors, bits, keeps_orders);
}

// An embedded lattice has tables and a greedy product for each of its sizes, beside its own product.
Footprint footprint(const MemoryPlan::Task& task, Residue modulus, const MemoryPlan::Precision& precision,
                    bool keeps_orders) {
  const Factors factors(task.weights, task.criterion);
  const Residue prime = *prime_of_power(task.modulus);
  const std::vector<int>& bits = precision.product_bits;
  const auto pairs = static_cast<std::size_t>(modulus / 2);
  const double ranking = task.is_embedded ? 25 + product_bytes(factors, bits.front(), keeps_orders) : 5;
  Footprint result{(ranking + 2 * sizeof(Residue) * task.listed_share) * static_cast<double>(pairs) +
                       Correlator::scratch_bytes(pairs, precision.exact_digits.value_or(0), task.threads),
                   0};
  std::size_t level = 0;
  for (Residue size = modulus; size > 2; size = task.is_embedded ? size / prime : 0, ++level) {
    const int own = bits[std::min(level, bits.size() - 1)];
    const double bytes =
        (table_bytes(own) + product_bytes(factors, own, keeps_orders)) * static_cast<double>(size) / 2;
    result.fixed += bytes + std::min(bytes / 2, slack_bytes);
    if (prime == task.modulus) result.entries += static_cast<double>(Transform::length_for(pairs));
    for (Residue n = size; prime < task.modulus && n > 2; n /= prime)
      result.entries +=
          static_cast<double>(Transform::length_for(static_cast<std::size_t>(n - n / prime + 1) / 2));
  }
  result.entries *= row_padding * (factors.mixes_orders() ? 2 : 1);
  return result;
}

double least_process_bytes(const MemoryPlan::Task& task, Residue modulus,
                           const MemoryPlan::Precision& precision, bool keeps_orders) {
  const double bytes =
      footprint(task, modulus, precision, keeps_orders).at(least_width(precision.exact_digits));
  return bytes + memory_overhead(bytes, task.threads);
}

/// Scores of one lattice can agree to about N^{−4α}.
bool may_need_sums(const MemoryPlan::Task& task, Residue modulus) {
  const auto alpha = task.weights.space().alpha().convert_to<double>();
  return 4 * alpha * std::log2(static_cast<double>(modulus)) > DoubleDouble::bits;
}

}  // namespace

// A draw that falls near the cut takes one more digit. A list of Z_s, and the many greedy vectors of an
// embedded lattice, are likely to meet a near tie, which takes sums in MPFR.
MemoryPlan::Needs MemoryPlan::needs(const Task& task, Residue modulus, int exact_digits) {
  if (modulus <= 2) return {0, true};
  const bool leaves_double_double = Scorer::within_double_double(modulus, exact_digits) &&
                                    !Scorer::within_double_double(modulus, exact_digits + 1);
  const int digits = exact_digits + (leaves_double_double ? 0 : 1);
  const int bits = Scorer::product_bits(modulus, digits);
  const bool takes_sums = (task.listed_share > 0 || task.is_embedded) && may_need_sums(task, modulus);
  const auto bytes = [&](bool keeps_orders) {
    const Precision sums{{std::max(bits * 7 / 4, 191)}, {}};
    return std::max(least_process_bytes(task, modulus, {{bits}, digits}, keeps_orders),
                    takes_sums ? least_process_bytes(task, modulus, sums, keeps_orders) : 0);
  };
  return {bytes(false), !task.weights.has_order_weights() || fits({0, bytes(true)})};
}

Knob MemoryPlan::modulus_knob(const Task& task, std::function<Cost(std::int64_t)> cost_at) {
  const auto is_alike = [modulus = task.modulus, prime = *prime_of_power(task.modulus)](Residue size) {
    return prime == modulus ? is_prime(size) : modulus % size == 0;
  };
  return {"--modulus", 2, task.modulus, std::move(cost_at), is_alike, false};
}

// A size of an embedded lattice is measured against the greedy vectors of the smaller ones, at its precision.
void MemoryPlan::reserve(Residue size, int product_bits, std::optional<int> exact_digits) {
  Precision wanted = precision_;
  std::size_t level = 0;
  for (Residue n = task_.modulus; n > size; n /= *prime_of_power(task_.modulus)) ++level;
  std::vector<int>& bits = wanted.product_bits;
  if (bits.size() <= level) bits.resize(level + 1, int{bits.back()});
  for (std::size_t i = level; i < bits.size(); ++i) bits[i] = std::max(bits[i], product_bits);
  if (level == 0) wanted.exact_digits = exact_digits;
  if (wanted == precision_) return;
  precision_ = std::move(wanted);

  const auto own = [&] { return footprint(task_, task_.modulus, precision_, keeps_orders_); };
  const double ample = Correlator::width_for(exact_digits.value_or(0), 1) + Correlator::plain_width;
  if (!limit_ && !usable_ && own().at(ample) < small_work_bytes) return;
  if (!usable_) usable_ = usable_memory();
  const auto cost = [&](Residue modulus) {
    return Cost{0, least_process_bytes(task_, modulus, precision_, false)};
  };
  if (cost(task_.modulus).bytes > *usable_) {
    require_work("telling apart candidates that nearly tie", cost(task_.modulus), {modulus_knob(task_, cost)},
                 "use a smaller alpha or larger weights");
  }
  const double narrowest = least_width(precision_.exact_digits);
  const double least = own().at(narrowest);
  const double room = limit_.value_or(*usable_ - memory_overhead(least, task_.threads));
  keeps_orders_ = keeps_orders_ && least <= room;
  spare_width_ = std::max(narrowest, (comfortable_share * room - own().fixed) / own().entries);
  for (const auto& limit_width : sharers_) limit_width(spare_width_);
}

// Each piece cuts the sequences anew, which in MPFR costs more than the transforms.
double MemoryPlan::width(int exact_digits) const {
  const bool has_usual_width =
      task_.modulus >= large_modulus && Scorer::within_double_double(task_.modulus, exact_digits);
  return std::max(least_width(exact_digits),
                  has_usual_width ? std::min(usual_width, spare_width_) : spare_width_);
}

}  // namespace randlat::fast
