#pragma once

#include <cstdint>
#include <span>

#include "fast/numbers/buffer.hpp"
#include "randlat/lattice.hpp"

namespace randlat::fast {

/// Points are worked on in blocks of this many, which stay in the first-level cache.
inline constexpr std::size_t block_size = 512;

/// An order of the points k, one of each pair ±k with k ≠ −k, and of the slots of a table of w(r/N).
class PointOrder {
 public:
  /// Point i is k = i + 1, and slot r holds the residue r. For any N.
  static PointOrder natural(Residue modulus) { return PointOrder(modulus); }
  /// Point and slot i are g^i for a primitive root g, so that multiplying by z is a rotation. For a prime N
  /// > 2.
  static PointOrder cyclic(Residue modulus, int threads);

  Residue modulus() const { return modulus_; }
  bool is_cyclic() const { return generator_ != 0; }
  std::size_t point_count() const { return static_cast<std::size_t>(modulus_ - 1) / 2; }
  std::size_t slot_count() const {
    return is_cyclic() ? point_count() : static_cast<std::size_t>(modulus_) / 2 + 1;
  }

  /// The slot of ±residue.
  std::size_t slot(Residue residue) const {
    const auto folded = static_cast<std::size_t>(std::min(residue, modulus_ - residue));
    return is_cyclic() ? logarithms_[folded] : folded;
  }
  /// The residue below N/2 in a slot of the cyclic order.
  Residue residue(std::size_t slot) const;
  /// The slots of k·z for the points first, first + 1, …
  void slots(Residue z, std::size_t first, std::span<std::uint32_t> result) const;

 private:
  explicit PointOrder(Residue modulus) : modulus_(modulus) {}

  Residue modulus_;
  Residue generator_ = 0;
  Buffer<std::uint32_t> logarithms_;
};

}  // namespace randlat::fast
