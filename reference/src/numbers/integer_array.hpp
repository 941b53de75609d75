#pragma once

#include <span>
#include <vector>

#include "numbers/bound.hpp"
#include "numbers/limbs.hpp"
#include "randlat/rational.hpp"

namespace randlat::reference {

/// Integers of one length, side by side, as limbs.hpp holds them.
class IntegerArray {
 public:
  IntegerArray() = default;
  /// Zeros.
  IntegerArray(std::size_t size, std::size_t limbs) : size_(size), limbs_(limbs), entries_(size * limbs) {}
  explicit IntegerArray(std::span<const Integer> values);

  std::size_t size() const { return size_; }
  std::size_t limbs() const { return limbs_; }
  Limb* operator[](std::size_t i) { return entries_.data() + i * limbs_; }
  const Limb* operator[](std::size_t i) const { return entries_.data() + i * limbs_; }

  Integer value(std::size_t i) const;
  std::vector<Integer> values() const;
  /// Modulo 2^(64·limbs).
  void set(std::size_t i, const Integer& value);
  /// The entries from `first` on become ⌊x/2^shift⌋ for each x of `source`. Requires that they fit.
  void set_shifted(std::size_t first, const IntegerArray& source, long shift);

  bool is_less(std::size_t i, std::size_t j) const;
  /// Of the absolute values; above the largest by little more than 2^−49 of it.
  Bound largest() const;
  Integer sum() const;

 private:
  std::size_t size_ = 0;
  std::size_t limbs_ = 1;
  std::vector<Limb> entries_;
};

}  // namespace randlat::reference
