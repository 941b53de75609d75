#include "approximation/shift_turns.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>

namespace randlat::reference {

ShiftTurns::ShiftTurns(std::span<const Rational> shift, Bits bits)
    : bits_(bits), shift_(shift.size(), static_cast<std::size_t>(bits + 32) / 64 + 1) {
  Integer scaled;
  for (std::size_t j = 0; j < shift.size(); ++j) {
    scaled = numerator(shift[j]) << (64 * shift_.limbs());
    mpz_fdiv_q(scaled.backend().data(), scaled.backend().data(), mpq_denref(shift[j].backend().data()));
    shift_.set(j, scaled);
  }
}

Balls ShiftTurns::operator()(const IndexSet& frequencies, std::size_t begin, std::size_t end) const {
  IntegerArray turns(end - begin, shift_.limbs());
  const auto limbs = static_cast<mp_size_t>(shift_.limbs());
  Limb most_cuts = 0;
  for (std::size_t i = begin; i < end; ++i) {
    Limb cuts = 0;
    for (const auto [coordinate, value] : frequencies.pair(i)) {
      const auto size = static_cast<Limb>(std::abs(std::int64_t{value}));
      (value < 0 ? mpn_addmul_1 : mpn_submul_1)(turns[i - begin], shift_[coordinate], limbs, size);
      cuts += size;
    }
    most_cuts = std::max(most_cuts, cuts);
  }
  return {std::move(turns), -64 * limbs, Bound(static_cast<double>(most_cuts), -64 * limbs), bits_};
}

}  // namespace randlat::reference
