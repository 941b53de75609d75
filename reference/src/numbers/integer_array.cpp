#include "numbers/integer_array.hpp"

#include <algorithm>

#include "core/stop.hpp"

namespace randlat::reference {

IntegerArray::IntegerArray(std::span<const Integer> values) : size_(values.size()) {
  for (const Integer& value : values) {
    limbs_ = std::max(limbs_, mpz_sizeinbase(value.backend().data(), 2) / 64 + 1);
  }
  entries_.resize(size_ * limbs_);
  for (std::size_t i = 0; i < size_; ++i) set(i, values[i]);
}

Integer IntegerArray::value(std::size_t i) const {
  Integer result;
  const auto limbs = static_cast<mp_size_t>(limbs_);
  const bool is_negative = sign_limb((*this)[i], limbs_) != 0;
  Limb* const magnitude = mpz_limbs_write(result.backend().data(), limbs);
  std::copy_n((*this)[i], limbs, magnitude);
  if (is_negative) mpn_neg(magnitude, magnitude, limbs);
  mpz_limbs_finish(result.backend().data(), is_negative ? -limbs : limbs);
  return result;
}

std::vector<Integer> IntegerArray::values() const {
  std::vector<Integer> result(size_);
  for (std::size_t i = 0; i < size_; ++i) {
    check_stop_at(i);
    result[i] = value(i);
  }
  return result;
}

void IntegerArray::set(std::size_t i, const Integer& value) {
  Limb* const entry = (*this)[i];
  for (std::size_t l = 0; l < limbs_; ++l) {
    entry[l] = mpz_getlimbn(value.backend().data(), static_cast<mp_size_t>(l));
  }
  if (value.sign() < 0) mpn_neg(entry, entry, static_cast<mp_size_t>(limbs_));
}

void IntegerArray::set_shifted(std::size_t first, const IntegerArray& source, long shift) {
  const std::size_t limbs = limbs_;
  const std::size_t source_limbs = source.limbs_;
  for (std::size_t i = 0; i < source.size_; ++i) {
    check_stop_at(i + 1);
    const Limb* const x = source[i];
    Limb* const entry = (*this)[first + i];
    for (std::size_t l = 0; l < limbs; ++l) entry[l] = shifted_limb(x, source_limbs, shift, l);
  }
}

bool IntegerArray::is_less(std::size_t i, std::size_t j) const {
  const Limb* const x = (*this)[i];
  const Limb* const y = (*this)[j];
  std::size_t l = limbs_ - 1;
  if (x[l] != y[l]) return static_cast<long>(x[l]) < static_cast<long>(y[l]);
  while (l > 0 && x[l] == y[l]) --l;
  return x[l] < y[l];
}

// With its bits inverted a negative x becomes |x| − 1, and the limb −1 adds all but 2^−64 of that 1.
Bound IntegerArray::largest() const {
  for (auto l = static_cast<long>(limbs_) - 1; l >= 0; --l) {
    DoubleLimb most = 0;  // of the limbs l and l − 1; the higher ones are 0
    for (std::size_t i = 0; i < size_; ++i) {
      check_stop_at(i + 1);
      const Limb* const x = (*this)[i];
      const Limb sign = sign_limb(x, limbs_);
      most = std::max(most, (DoubleLimb{x[l] ^ sign} << 64U) | (limb_at(x, limbs_, l - 1) ^ sign));
    }
    if (high_limb(most) != 0 || (l == 0 && most != 0)) return {static_cast<double>(most) + 1, 64 * (l - 1)};
  }
  return {};
}

Integer IntegerArray::sum() const {
  IntegerArray total(1, limbs_ + 1);
  Limb* const limbs = total[0];
  for (std::size_t i = 0; i < size_; ++i) {
    const Limb carry = mpn_add_n(limbs, limbs, (*this)[i], static_cast<mp_size_t>(limbs_));
    limbs[limbs_] += carry + sign_limb((*this)[i], limbs_);
  }
  return total.value(0);
}

}  // namespace randlat::reference
