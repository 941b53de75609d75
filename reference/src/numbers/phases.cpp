#include "numbers/phases.hpp"

#include <bit>
#include <cmath>

namespace randlat::reference {

// A squaring costs two bits at most, and the series up to twelve.
Phases::Phases(Bits bits)
    : squarings_(static_cast<long>(std::sqrt(static_cast<double>(bits)) / 2.5)),
      bits_(bits + 2 * squarings_ + 12),
      one_(Interval(1, bits_), bits_) {
  const Interval angle = ldexp(pi(bits_), 1 - squarings_);
  Interval term(1, bits_);  // ±angle^n/n!
  for (long n = 0, remainders = 0; remainders < 2; ++n, term = term * angle / (n % 2 == 0 ? -n : n)) {
    // No derivative of the sine or the cosine is above 1, so a remainder is within the next term.
    const bool is_last = n > 1 && (remainders > 0 || log2_magnitude(term) < static_cast<double>(n - bits_));
    (n % 2 == 0 ? cosine_ : sine_).emplace_back(is_last ? plus_minus(term) : term, bits_);
    if (is_last) ++remainders;
  }
}

ComplexBalls Phases::operator()(const Balls& turns) const {
  const Balls square = turns * turns;
  ComplexBalls z{polynomial_at(cosine_, square), polynomial_at(sine_, square) * turns};
  for (long i = 0; i < squarings_; ++i) z = {one_ - ldexp(z.im * z.im, 1), ldexp(z.re * z.im, 1)};
  return z;
}

RootsOfUnity::RootsOfUnity(Residue modulus, const Phases& phases)
    : fine_bits_(static_cast<unsigned>(std::bit_width(static_cast<std::size_t>(modulus))) / 2) {
  const Balls step(Interval(Rational(1, modulus), phases.bits()), phases.bits());
  const auto multiples = [&](std::size_t count, unsigned shift) {
    const auto nearest_zero = [&](std::size_t i) {
      const auto r = static_cast<Residue>(i << shift);
      return 2 * r > modulus ? r - modulus : r;
    };
    return phases(Balls::whole_numbers(0, count, phases.bits(), nearest_zero) * step);
  };
  fine_ = multiples(std::size_t{1} << fine_bits_, 0);
  coarse_ = multiples((static_cast<std::size_t>(modulus - 1) >> fine_bits_) + 1, fine_bits_);
}

ComplexBalls RootsOfUnity::at(std::size_t begin, std::size_t end,
                              const std::function<std::size_t(std::size_t)>& residue) const {
  std::vector<std::size_t> r(end - begin);
  for (std::size_t i = begin; i < end; ++i) r[i - begin] = residue(i);
  return coarse_.gathered(0, r.size(), [&](std::size_t i) { return r[i] >> fine_bits_; }) *
         fine_.gathered(0, r.size(), [&](std::size_t i) { return r[i] & (fine_.re.size() - 1); });
}

}  // namespace randlat::reference
