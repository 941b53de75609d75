#include "randlat/rational.hpp"

#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat {

TEST_CASE("numbers are read exactly") {
  const auto [text, exact] = GENERATE(table<std::string, std::string>({{"7", "7"},
                                                                       {"+7", "7"},
                                                                       {"-0.07", "-7/100"},
                                                                       {"010", "10"},
                                                                       {".5", "1/2"},
                                                                       {"5.", "5"},
                                                                       {"4/6", "2/3"},
                                                                       {" 1 / -3 ", "-1/3"},
                                                                       {"1e6", "1000000"},
                                                                       {"2.5E-3", "1/400"},
                                                                       {"2^20", "1048576"},
                                                                       {"2^-3", "1/8"},
                                                                       {"-2^2", "-4"},
                                                                       {"1/2^3", "1/8"},
                                                                       {"0^3", "0"},
                                                                       {"2^64", "18446744073709551616"}}));
  CHECK(to_string(parse_rational(text)) == exact);
}

TEST_CASE("what is not a number is refused, and quoted") {
  const std::string text = GENERATE("", ".", "-", "--1", "1..2", "1,5", "1 2", "e5", "1e", "1e1.5", "0x10",
                                    "nan", "inf", "1/", "/2", "1/2/3", "2^", "2^0.5", "2^3^2");
  CHECK_THROWS_WITH(parse_rational(text), mentions("'" + text + "' is not a number"));
}

TEST_CASE("numbers without a value or past the size limit are refused") {
  CHECK_THROWS_WITH(parse_rational("1/0"), mentions("divides by zero"));
  CHECK_THROWS_WITH(parse_rational("0^-1"), mentions("has no value"));
  CHECK_THROWS_WITH(parse_rational("1e999999999"), mentions("too large an exponent"));
  CHECK_THROWS_WITH(parse_rational("2^-" + std::string(400, '9')), mentions("too large an exponent"));
}

}  // namespace randlat
