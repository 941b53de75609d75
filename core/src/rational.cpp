#include "randlat/rational.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "core/excerpt.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "randlat/error.hpp"

namespace randlat {
namespace {

// Keeps `1e999999999` from taking the machine's memory.
constexpr double max_power_bits = 1 << 22;

class NumberParser {
 public:
  explicit NumberParser(std::string_view text) : whole_(text) {}

  Rational quotient(std::string_view text) const {
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) return signed_power(text);
    const Rational divisor = signed_power(text.substr(slash + 1));
    if (divisor == 0) throw Error(fmt::format("{} divides by zero", excerpt(whole_)));
    return signed_power(text.substr(0, slash)) / divisor;
  }

 private:
  [[noreturn]] void reject() const {
    throw Error(fmt::format("{} is not a number such as 7, 0.07, 2/3, 1e6 or 2^20", excerpt(whole_)));
  }

  static bool take_minus(std::string_view& text) {
    const bool minus = text.starts_with('-');
    if (minus || text.starts_with('+')) text.remove_prefix(1);
    return minus;
  }

  static bool all_digits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
  }

  Rational signed_power(std::string_view text) const {
    while (text.starts_with(' ')) text.remove_prefix(1);
    while (text.ends_with(' ')) text.remove_suffix(1);
    const bool minus = take_minus(text);
    const std::size_t caret = text.find('^');
    Rational value = decimal(text.substr(0, caret));
    if (caret != std::string_view::npos) value = power(value, exponent(text.substr(caret + 1)));
    return minus ? -value : value;
  }

  double exponent(std::string_view text) const {
    const bool minus = take_minus(text);
    if (!all_digits(text)) reject();
    double value = max_power_bits * 2;  // stays if the text is out of range
    std::from_chars(text.data(), text.data() + text.size(), value);
    return minus ? -value : value;
  }

  Rational power(const Rational& base, double exponent) const {
    if (base == 0 && exponent <= 0) throw Error(fmt::format("{} has no value", excerpt(whole_)));
    const Integer top = numerator(base);
    const Integer bottom = denominator(base);
    if (static_cast<double>(msb(std::max(top, bottom)) + 1) * std::abs(exponent) > max_power_bits) {
      throw Error(
          fmt::format("{} has too large an exponent: the limit is a million digits", excerpt(whole_)));
    }
    const auto count = static_cast<unsigned>(std::abs(exponent));
    if (count > 1000) limits::require_room();
    const Rational result(pow(top, count), pow(bottom, count));
    return exponent < 0 ? 1 / result : result;
  }

  Rational decimal(std::string_view text) const {
    const std::size_t marker = text.find_first_of("eE");
    double scale = marker == std::string_view::npos ? 0 : exponent(text.substr(marker + 1));
    std::string digits(text.substr(0, marker));
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
      digits.erase(point, 1);
      scale -= static_cast<double>(digits.size() - point);
    }
    if (!all_digits(digits)) reject();
    Integer significand;  // Boost would read a leading 0 as octal
    mpz_set_str(significand.backend().data(), digits.c_str(), 10);
    return Rational(significand) * power(10, scale);
  }

  std::string_view whole_;
};

}  // namespace

Rational parse_rational(std::string_view text) {
  return guarded([&] { return NumberParser(text).quotient(text); });
}

std::string to_string(const Rational& value) { return value.str(); }

}  // namespace randlat
