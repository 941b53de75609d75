#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fast/numbers/buffer.hpp"
#include "fast/numbers/chunks.hpp"
#include "randlat/lattice.hpp"

namespace randlat::fast {

/// Points are worked on in runs of up to this many, which stay in the first-level cache.
inline constexpr std::size_t block_size = 512;

/// For a power of this prime, a g whose powers and their negatives are all units.
Residue generator_of(Residue modulus, Residue prime);

/// The pairs ±k/N whose denominator in lowest terms is `modulus`. A unit z maps them onto themselves.
struct Orbit {
  Residue modulus;
  /// The number of pairs.
  std::size_t period;
  std::size_t first_slot;
  std::size_t first_run;

  std::size_t run_count() const { return chunk_count(period, block_size); }
  std::size_t end_run() const { return first_run + run_count(); }
};

/// Consecutive points of one orbit.
struct PointRun {
  std::size_t index;
  std::size_t orbit;
  /// Of its first point, within the orbit.
  std::size_t offset;
  std::size_t count;
};

/// An order of the points k, one of each pair ±k with k ≠ −k, and of the slots of a table of w(r/N).
class PointOrder {
 public:
  /// Point i is k = i + 1, and slot r holds the residue r. For any N. All points count as one orbit.
  static PointOrder natural(Residue modulus);
  /// For a prime power N = p^m > 2. The units modulo N and their sign are the powers of one g, and point and
  /// slot i of the orbit of n are g^i·N/n. So multiplying by a unit rotates every orbit. The orbits ascend,
  /// and those up to n are the lattice of n points.
  static PointOrder cyclic(Residue modulus, int threads);

  Residue modulus() const { return modulus_; }
  bool is_cyclic() const { return prime_ != 0; }
  std::size_t point_count() const { return static_cast<std::size_t>(modulus_ - 1) / 2; }
  std::size_t slot_count() const { return static_cast<std::size_t>(modulus_) / 2 + 1; }
  std::span<const Orbit> orbits() const { return orbits_; }
  std::size_t run_count() const { return orbits_.back().end_run(); }
  PointRun run(std::size_t index) const;

  /// The slot of ±residue.
  std::size_t slot(Residue residue) const {
    const auto folded = static_cast<std::size_t>(std::min(residue, modulus_ - residue));
    return is_cyclic() ? logarithms_[folded] : folded;
  }
  /// The slots of k·z for the points of a run.
  void slots(Residue z, const PointRun& run, std::span<std::uint32_t> result) const;
  /// The first of those slots, if they are known to be consecutive.
  std::optional<std::size_t> window(Residue z, const PointRun& run) const;

  // For the cyclic order.
  bool is_unit(Residue z) const { return prime_ == modulus_ || z % prime_ != 0; }
  /// The t with z = ±g^t, below the period of the last orbit.
  std::size_t rotation(Residue unit) const { return slot(unit) - orbits_.back().first_slot; }
  /// ±g^t, below N/2.
  Residue unit(std::size_t rotation) const;

 private:
  explicit PointOrder(Residue modulus) : modulus_(modulus) {}

  Residue point(const Orbit& orbit, std::size_t offset) const;

  Residue modulus_;
  Residue prime_ = 0;
  Residue generator_ = 0;
  std::vector<Orbit> orbits_;
  Buffer<std::uint32_t> logarithms_;
};

/// Calls body(run) for each run of consecutive orbits.
template <class Threads, class Body>
void for_blocks(const PointOrder& order, std::span<const Orbit> orbits, const Threads& threads,
                const Body& body) {
  const std::size_t start = orbits.front().first_run;
  for_chunks(orbits.back().end_run() - start, 8, threads, [&](std::size_t first, std::size_t last) {
    for (; first < last; ++first) body(order.run(start + first));
  });
}

}  // namespace randlat::fast
