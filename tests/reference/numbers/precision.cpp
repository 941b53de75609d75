#include "reference/numbers/precision.hpp"

#include <future>

#include "randlat/reference.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("Precision rises until the printed ends have the digits") {
  const Rational small = parse_rational("1e-200") / 3;
  for (const int digits : {1, 7, 30, 500}) {
    const Enclosure found = certify(digits, "x", [&](Bits bits) { return Interval(1 + small, bits) - 1; });
    const Rational lower = parse_rational(found.lower());
    const Rational upper = parse_rational(found.upper());
    CHECK(lower < small);
    CHECK(small < upper);
    CHECK((upper - lower) * parse_rational("1e" + std::to_string(digits)) <= small);
  }
}

TEST_CASE("Digits are counted from the least point, with one to spare") {
  const auto from = [](int low, int high) { return hull(Interval(low, 64), Interval(high, 64)); };
  CHECK(has_digits(from(1000, 1001), 2));
  CHECK_FALSE(has_digits(from(999, 1000), 2));
  CHECK_FALSE(has_digits(from(-1, 0), 2, Interval(999, 64)));
  CHECK(has_digits(from(-1, 0), 2, Interval(1000, 64)));
  CHECK(has_digits(Interval(), 100));
}

TEST_CASE("A promise of digits that cannot be kept is undecided") {
  try {
    certify(10, "a hidden zero", [](Bits bits) { return square(sqrt(Interval(2, bits))) - 2; });
    FAIL("no error");
  } catch (const Error& error) {
    CHECK(error.kind() == Error::Kind::undecided);
  }
  CHECK_THROWS_WITH(bits_for(0), mentions("between 1 and 10000"));
  CHECK_THROWS_WITH(bits_for(10001), mentions("between 1 and 10000"));
}

TEST_CASE("Threads at different precisions do not disturb each other") {
  const auto ends = [](int digits, int threads) {
    const Enclosure value = criterion(testing::space_from("4/3", "1,1/2", 2), Lattice(1031, {1, 288}),
                                      Criterion::approximation, digits, Method::kernel, {threads});
    return value.lower() + " " + value.upper();
  };
  const std::vector<int> precisions{3, 120, 20, 60};
  std::vector<std::future<std::string>> running;
  running.reserve(precisions.size());
  for (const int digits : precisions) running.push_back(std::async(std::launch::async, ends, digits, 2));
  for (std::size_t i = 0; i < precisions.size(); ++i) CHECK(running[i].get() == ends(precisions[i], 1));
}

TEST_CASE("A call leaves MPFR's settings alone and does not read its default precision") {
  const mpfr_prec_t before = mpfr_get_default_prec();
  const mpfr_exp_t largest_exponent = mpfr_get_emax();
  mpfr_set_default_prec(2);
  const Enclosure value = criterion(testing::space_from("3/2", "1/2", 2), Lattice(89, {1, 34}));
  CHECK(mpfr_get_default_prec() == 2);
  mpfr_set_default_prec(before);
  CHECK(mpfr_get_emax() == largest_exponent);
  CHECK(value.lower().starts_with("2.1395088288685017141636977324"));
}

}  // namespace randlat::reference
