#include "construction/correlation.hpp"

#include "numbers/modular_correlation.hpp"
#include "numbers/prime_field.hpp"
#include "randlat/random_stream.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {
namespace {

Integer sum_of_products(const std::vector<Integer>& a, const std::vector<Integer>& b, std::size_t shift) {
  Integer sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[(i + shift) % b.size()];
  return sum;
}

std::vector<Integer> signed_entries(RandomStream& stream, std::size_t size, unsigned bits) {
  const Integer limit = Integer(1) << bits;
  std::vector<Integer> entries(size);
  for (Integer& x : entries) x = pow(Integer(stream.next()), bits / 60 + 1) % (2 * limit) - limit;
  return entries;
}

}  // namespace

TEST_CASE("One long product gives every cyclic sum, without carries") {
  RandomStream stream(3, 0);
  const std::size_t size = GENERATE(1U, 2U, 7U, 64U);
  for (const unsigned bits : {0U, 29U, 31U, 32U, 61U, 64U, 200U}) {
    const Integer limit = Integer(1) << bits;
    std::vector<Integer> a(size, limit - 1);
    std::vector<Integer> b = a;
    for (int round = 0; round < 2; ++round) {
      std::vector<Integer> sums(size);
      for (std::size_t shift = 0; shift < size; ++shift) sums[shift] = sum_of_products(a, b, shift);
      CHECK(correlation_by_product(a, b) == sums);
      for (Integer& x : a) x = pow(Integer(stream.next()), 4) % limit;
      for (Integer& x : b) x = stream.next() % limit;
    }
  }
  CHECK(correlation({1, 2, 0}, {1, 10, 100}) == std::vector<Integer>{21, 210, 102});
}

TEST_CASE("The transforms' moduli are different primes, close to 2^62") {
  Limb above = Limb{1} << 62U;
  for (const PrimeField& field : prime_fields()) {
    CHECK(mpz_probab_prime_p(Integer(field.prime).backend().data(), 25) > 0);
    CHECK(field.prime < std::exchange(above, field.prime));
  }
  CHECK(above > (Limb{1} << 62U) - (Limb{1} << 46U));
}

TEST_CASE("Every route gives the sums of products of signed integers") {
  const auto [a_size, b_size, count] = GENERATE(table<std::size_t, std::size_t, std::size_t>(
      {{1, 1, 1}, {2, 2, 2}, {3, 3, 3}, {5, 9, 4}, {33, 33, 33}, {64, 64, 64}, {20, 65, 45}}));
  RandomStream stream(4, b_size);
  for (const unsigned bits : {0U, 27U, 63U, 64U, 190U, 320U, 950U, 1100U}) {
    CAPTURE(a_size, b_size, bits);
    const std::vector<Integer> a = signed_entries(stream, a_size, bits);
    const std::vector<Integer> b = signed_entries(stream, b_size, bits == 190 ? 5 : bits);
    const IntegerArray x(a);
    const IntegerArray y(b);
    std::vector<Integer> sums(count);
    for (std::size_t shift = 0; shift < count; ++shift) sums[shift] = sum_of_products(a, b, shift);
    CHECK(correlation_at(x, y, count - 1) == sums.back());
    CHECK(correlation(x, y, count, 1).values() == sums);
    if (bits < 1000) CHECK(modular_correlation(x, y, count, 1).values() == sums);
  }
}

TEST_CASE("The primes suffice for the largest sums of either sign") {
  for (unsigned bits = 50; bits < 190; ++bits) {
    for (const int sign : {1, -1}) {
      const std::vector<Integer> a(3, (Integer(5) << bits) / 4);
      const IntegerArray b(std::vector<Integer>(3, sign));
      CHECK(modular_correlation(IntegerArray(a), b, 1, 1).value(0) == 3 * sign * a[0]);
    }
  }
}

TEST_CASE("Transforms of many rows agree with the long product, on any threads") {
  const std::size_t size = GENERATE(9001U, 20011U, 32768U, 40009U);
  RandomStream stream(5, size);
  std::vector<Integer> a(size);
  std::vector<Integer> b(size);
  for (Integer& x : a) x = stream.next() >> 30U;
  for (Integer& x : b) x = stream.next();
  const bool agree =
      modular_correlation(IntegerArray(a), IntegerArray(b), size, size % 2 == 0 ? 1 : 3).values() ==
      correlation_by_product(a, b);
  CHECK(agree);
}

TEST_CASE("The radius of a correlation holds where it is nearly reached") {
  // Every number lies at the upper end of its ball.
  const std::size_t size = GENERATE(20U, 40U);
  for (Bits bits = 3; bits <= 20; ++bits) {
    const Integer midpoint = (Integer(1) << bits) - 1;
    const Balls x(IntegerArray(std::vector(size, midpoint)), 0, Bound(2, 0), bits);
    const Interval sum = correlation(x, x, size, 1)[7];
    CAPTURE(size, bits);
    CHECK(contains(sum, Rational(size * (midpoint + 2) * (midpoint + 2))));
    CHECK_FALSE(contains(sum, Rational(size * (midpoint + 3) * (midpoint + 3))));
  }
}

}  // namespace randlat::reference
