#include "numbers/ball_order.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "numbers/blocks.hpp"

namespace randlat::reference {
namespace {

struct KeyedEntry {
  std::uint64_t key;
  std::size_t index;
};

/// The length of an unsigned integer, and then its first 32 bits: it never falls as the integer rises.
std::uint64_t leading_key(const Limb* x, std::size_t limbs) {
  while (limbs > 1 && x[limbs - 1] == 0) --limbs;
  const auto length = static_cast<long>(64 * limbs) - std::countl_zero(x[limbs - 1]);
  return (static_cast<std::uint64_t>(length) << 32U) | (shifted_limb(x, limbs, length - 32, 0) & 0xffffffffU);
}

/// Sorts a part on each thread, and merges them. The order must be total.
template <class Less>
void sort_in_parts(std::vector<KeyedEntry>& entries, int threads, const Less& less) {
  const std::size_t parts =
      std::bit_floor(std::min(entries.size() / 4096 + 1, static_cast<std::size_t>(threads)));
  const auto start = [&](std::size_t part) {
    return entries.begin() + static_cast<std::ptrdiff_t>(entries.size() * part / parts);
  };
  parallel_for(parts, threads, [&](std::size_t i) { std::sort(start(i), start(i + 1), stoppable(less)); });
  for (std::size_t width = 2; width <= parts; width *= 2) {
    parallel_for(parts / width, threads, [&](std::size_t i) {
      std::inplace_merge(start(i * width), start(i * width + width / 2), start((i + 1) * width),
                         stoppable(less));
    });
  }
}

/// Twice the radius in units of the midpoints, rounded down, or else all ones.
IntegerArray diameter_of(const Balls& numbers) {
  const Bound diameter = ldexp(numbers.radius(), 1 - numbers.exponent());
  const std::size_t limbs = numbers.midpoints().limbs();
  const bool is_too_long = diameter.exponent() > static_cast<long>(64 * limbs);
  IntegerArray fraction(1, 1);
  *fraction[0] = is_too_long ? ~Limb{0} : static_cast<Limb>(std::ldexp(diameter.fraction(), 53));
  IntegerArray result(1, limbs);
  result.set_shifted(0, fraction, is_too_long ? 0 : 53 - diameter.exponent());
  return result;
}

}  // namespace

std::vector<OrderedBall> ascending_balls(const Balls& numbers, int threads) {
  const IntegerArray& values = numbers.midpoints();
  const auto limbs = static_cast<mp_size_t>(values.limbs());
  std::size_t least = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    if (values.is_less(i, least)) least = i;
  }
  std::vector<KeyedEntry> entries(values.size());
  for_each_block(entries.size(), {threads}, [&](std::size_t begin, std::size_t end) {
    std::vector<Limb> excess(values.limbs());
    for (std::size_t i = begin; i < end; ++i) {
      mpn_sub_n(excess.data(), values[i], values[least], limbs);
      entries[i] = {leading_key(excess.data(), excess.size()), i};
    }
  });
  sort_in_parts(entries, threads, [&](const KeyedEntry& x, const KeyedEntry& y) {
    if (x.key != y.key) return x.key < y.key;
    return x.index < y.index ? !values.is_less(y.index, x.index) : values.is_less(x.index, y.index);
  });

  const IntegerArray diameter = diameter_of(numbers);
  std::vector<OrderedBall> order(entries.size());
  for_each_block(order.size(), {threads}, [&](std::size_t begin, std::size_t end) {
    std::vector<Limb> gap(values.limbs());
    for (std::size_t i = begin; i < end; ++i) {
      if (i > 0) mpn_sub_n(gap.data(), values[entries[i].index], values[entries[i - 1].index], limbs);
      order[i] = {entries[i].index, i == 0 || mpn_cmp(gap.data(), diameter[0], limbs) > 0};
    }
  });
  return order;
}

}  // namespace randlat::reference
