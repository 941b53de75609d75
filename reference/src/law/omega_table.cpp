#include "reference/law/omega_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "core/threads.hpp"
#include "core/work.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::reference {
namespace {

/// So many moduli are added to a row at a time. Their sets fit a cache, and as no Z_2 has more than twice the
/// members of another, their shares sum to at most 2^63.
constexpr std::size_t moduli_at_a_time = 64;

/// The set Z_2 of one N, at one bit a residue. A lattice (1, z) has ℓ in its dual if z ≡ −ℓ_1/ℓ_2.
class SecondComponents {
 public:
  explicit SecondComponents(const GeneratingVectors& part)
      : modulus_(part.modulus()), words_(static_cast<std::size_t>(modulus_ / 64 + 1)) {
    for (const std::int32_t z : part.successors(1, 0)) {
      words_[static_cast<std::size_t>(z) / 64] |= std::uint64_t{1} << (z % 64);
    }
  }

  Residue reduced(std::int64_t value) const {
    const Residue rest = value % modulus_;
    return rest < 0 ? rest + modulus_ : rest;
  }
  /// −1/ℓ_2, or 0 if N divides ℓ_2. Then all lattices have ℓ in their dual if N divides ℓ_1, and else none.
  Residue slope(std::int64_t second) const {
    return reduced(second) == 0 ? 0 : inverse_mod(reduced(-second), modulus_);
  }
  /// 1 for a member, and else 0.
  std::uint64_t count(Residue z) const {
    const auto place = static_cast<std::size_t>(z);
    return words_[place / 64] >> (place % 64) & 1;
  }

 private:
  Residue modulus_;
  std::vector<std::uint64_t> words_;
};

/// Starting threads costs more than a millisecond's work.
int threads_for_seconds(double seconds, int threads) { return seconds < 1e-3 ? 1 : threads; }

Interval units_as_interval(OmegaTable::Units units, Bits bits) {
  constexpr int low_bits = 62;
  const auto low = static_cast<std::int64_t>(units & ((OmegaTable::Units{1} << low_bits) - 1));
  return ldexp(Interval(static_cast<std::int64_t>(units >> low_bits), bits), low_bits) + low;
}

}  // namespace

Planar to_planar(FrequencyView h) {
  Planar dense{};
  for (const auto [coordinate, value] : h) dense.at(coordinate) = value;
  return dense;
}

std::vector<Planar> planar_pairs(const IndexSet& frequencies) {
  std::vector<Planar> pairs(frequencies.pair_count());
  for (std::size_t i = 0; i < pairs.size(); ++i) pairs[i] = to_planar(frequencies.pair(i));
  return pairs;
}

Outline outline_of(std::span<const Planar> pairs) {
  Outline widths(1);
  for (const Planar& h : pairs) {
    const auto row = static_cast<std::size_t>(std::abs(h[1]));
    if (row >= widths.size()) widths.resize(row + 1);
    widths[row] = std::max(widths[row], std::abs(h[0]));
  }
  return widths;
}

Rational exact_aliasing(const Law& law, const Planar& k, std::span<const Planar> pairs, int threads) {
  std::vector<Planar> differences = {k};
  for (const Planar& h : pairs) {
    differences.push_back({k[0] - h[0], k[1] - h[1]});
    differences.push_back({k[0] + h[0], k[1] + h[1]});
  }
  std::erase(differences, Planar{});
  std::ranges::sort(differences, {}, [](const Planar& ell) { return ell[1]; });  // one inverse serves a row

  const std::vector<GeneratingVectors>& parts = law.parts();
  std::vector<std::uint64_t> counts(parts.size());
  const double seconds = 3e-8 * static_cast<double>(parts.size() * differences.size());
  parallel_for(parts.size(), threads_for_seconds(seconds, threads), [&](std::size_t i) {
    const SecondComponents set(parts[i]);
    std::int64_t row = 0;
    Residue slope = 0;
    for (const Planar& ell : differences) {
      if (ell[1] != row) slope = set.slope(row = ell[1]);
      if (slope != 0) {
        counts[i] += set.count(set.reduced(ell[0] * slope));
      } else if (set.reduced(ell[0]) == 0) {
        counts[i] += parts[i].size();
      }
    }
  });
  Rational sum;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    check_stop_at(i);
    sum += Rational(counts[i], parts[i].size());
  }
  return sum / parts.size();
}

OmegaTable::OmegaTable(const Law& law, int threads, int bits) : law_(&law), threads_(threads), bits_(bits) {
  if (law.space().dimension() != 2) throw Error("a table of ω needs a law in two dimensions");
  const Units of_one_modulus = Units{law.parts().back().size()} << bits;
  for (const GeneratingVectors& part : law.parts()) {
    shares_.push_back(static_cast<std::uint64_t>(of_one_modulus / part.size()));
  }
  one_ = of_one_modulus * shares_.size();
}

void OmegaTable::cover(const Outline& first, const Outline& second) {
  // By |ℓ_2|, the number of entries that a row has and that it needs.
  std::vector<std::size_t> known(std::max(first.size() + second.size() - 1, (rows_.size() + 1) / 2));
  for (std::size_t i = 0; i < rows_.size(); i += 2) known[i / 2] = rows_[i].size();
  std::vector<std::size_t> needed = known;
  for (std::size_t a = 0; a < first.size(); ++a) {
    check_stop();
    for (std::size_t b = 0; b < second.size(); ++b) {
      for (const std::size_t row : {a + b, std::max(a, b) - std::min(a, b)}) {
        needed[row] = std::max(needed[row], static_cast<std::size_t>(first[a] + second[b] + 1));
      }
    }
  }
  if (needed == known) return;
  double entries = 0;
  double steps = 0;  // an inverse counts as 50 entries
  for (std::size_t row = 0; row < needed.size(); ++row) {
    entries += 2 * static_cast<double>(needed[row]);
    if (needed[row] > known[row]) steps += 2 * static_cast<double>(needed[row] - known[row]) + 50;
  }
  const double seconds = steps * omega_entry_seconds;
  require_work(fmt::format("a table of {:.2g} values of ω", entries),
               {seconds * static_cast<double>(shares_.size()), 2 * sizeof(Units) * entries,
                thread_count(Execution{threads_})},
               {}, "lower M, the weights or T");

  rows_.resize(2 * needed.size() - 1);
  for (std::size_t i = 0; i < rows_.size(); ++i) rows_[i].resize(needed[(i + 1) / 2]);
  for (std::size_t begin = 0; begin < shares_.size(); begin += moduli_at_a_time) {
    const std::size_t end = std::min(begin + moduli_at_a_time, shares_.size());
    add_moduli(begin, end, known, threads_for_seconds(seconds * static_cast<double>(end - begin), threads_));
  }
  rows_[0][0] = 0;
}

// Along a row, the z_2 that puts ℓ into the dual lattice moves by −1/ℓ_2, and that of (ℓ_1, −ℓ_2) is N − z_2.
void OmegaTable::add_moduli(std::size_t first, std::size_t last, const std::vector<std::size_t>& known,
                            int threads) {
  const auto parts = std::span(law_->parts()).subspan(first, last - first);
  const std::vector<SecondComponents> sets(parts.begin(), parts.end());
  parallel_for(known.size(), threads, [&](std::size_t row) {
    const auto second = static_cast<std::int64_t>(row);
    const std::span<Units> above = std::span(rows_[row_of(second)]).subspan(known[row]);
    const std::span<Units> below = std::span(rows_[row_of(-second)]).subspan(known[row]);
    if (above.empty()) return;
    const auto start = static_cast<std::int64_t>(known[row]);
    std::vector<std::array<std::uint64_t, 2>> sums(above.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const SecondComponents& set = sets[i];
      const Residue modulus = parts[i].modulus();
      const std::uint64_t share = shares_[first + i];
      const Residue slope = set.slope(second);
      if (slope == 0) {
        for (Residue place = set.reduced(-start); place < std::ssize(above); place += modulus) {
          above[static_cast<std::size_t>(place)] += Units{share} * parts[i].size();
          if (row != 0) below[static_cast<std::size_t>(place)] += Units{share} * parts[i].size();
        }
        continue;
      }
      Residue z = set.reduced(start * slope);
      for (std::array<std::uint64_t, 2>& sum : sums) {
        sum[0] += share * set.count(z);
        sum[1] += share * set.count(modulus - z);
        z += z + slope < modulus ? slope : slope - modulus;
      }
    }
    for (std::size_t place = 0; place < sums.size(); ++place) {
      above[place] += sums[place][0];
      below[place] += sums[place][1];
    }
  });
}

OmegaTable::Units OmegaTable::aliasing(const Planar& k, std::span<const Planar> pairs) const {
  Units sum = 0;
  for (const Planar& h : pairs) sum += (*this)(k[0] - h[0], k[1] - h[1]) + (*this)(k[0] + h[0], k[1] + h[1]);
  return sum;
}

Interval OmegaTable::enclose(Units low, Units high, Bits bits) const {
  return hull(units_as_interval(low, bits), units_as_interval(high, bits)) / units_as_interval(one_, bits);
}

}  // namespace randlat::reference
