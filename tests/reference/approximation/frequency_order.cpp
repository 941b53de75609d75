#include "approximation/frequency_order.hpp"

#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("The error of a rounded sum covers terms that cancel, and very many terms") {
  RoundedSum cancelled;
  for (const double term : {1e6, 1e-11, -1e6}) cancelled += term;
  RoundedSum small;
  small += 1e-12;
  CHECK(clear_sign(cancelled, small) == 0);
  CHECK(clear_sign(small, {}) == 1);

  RoundedSum many;
  many += 1;
  for (int i = 0; i < 1 << 16; ++i) many += 0x1p-54;  // each is lost
  RoundedSum exact;
  exact += 1 + 0x1p-38;
  CHECK(clear_sign(many, exact) == 0);

  RoundedSum underflowed;
  underflowed += 0x1p-1001;
  CHECK(clear_sign(underflowed, {}) == 0);
}

TEST_CASE("A magnitude has its logarithm to 49 bits, also next to 1") {
  for (const char* excess : {"5", "1e-10", "1e-17", "1e-100"}) {
    const Rational x = 1 + parse_rational(excess);
    const Interval known = log(Interval(x, 1000));
    const Interval found(Magnitude({x / 9, 3, 2}).log.value, 1000);
    CHECK(certainly_at_most(abs(found - known), ldexp(known, -49)));
  }
}

}  // namespace randlat::reference
