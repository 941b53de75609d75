#include "stages/nan_logic.hpp"

#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <span>

namespace randlat::api {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// muparser's `?:` cannot be replaced, and its operators take no context.
bool& condition_was_nan() {
  thread_local bool flag = false;
  return flag;
}

double watch_condition(double condition, double /*unused*/) {
  if (std::isnan(condition)) condition_was_nan() = true;
  return condition;
}

template <class Before>
double extreme_or_nan(const double* arguments, int count) {
  double best = arguments[0];
  for (const double x : std::span(arguments, static_cast<std::size_t>(count))) {
    if (std::isnan(x) || Before()(x, best)) best = x;
  }
  return best;
}

template <class Operation>
double result_or_nan(double a, double b) {
  return std::isunordered(a, b) ? not_a_number : static_cast<double>(Operation()(a, b));
}

bool is_true_number(double x) { return std::islessgreater(x, 0.0); }

}  // namespace

void let_nan_through(mu::Parser& parser, std::string_view formula) {
  parser.DefineFun("min", extreme_or_nan<std::less<>>);
  parser.DefineFun("max", extreme_or_nan<std::greater<>>);
  parser.DefineFun(
      "sign", +[](double x) { return is_true_number(x) ? std::copysign(1.0, x) : std::abs(x); });
  if (formula.find_first_of("<>=&|?") == std::string_view::npos) return;

  // The built-in operators go all together or not at all.
  parser.EnableBuiltInOprt(false);
  parser.DefineOprt("+", result_or_nan<std::plus<>>, mu::prADD_SUB);
  parser.DefineOprt("-", result_or_nan<std::minus<>>, mu::prADD_SUB);
  parser.DefineOprt("*", result_or_nan<std::multiplies<>>, mu::prMUL_DIV);
  parser.DefineOprt("/", result_or_nan<std::divides<>>, mu::prMUL_DIV);
  parser.DefineOprt(
      "^", +[](double a, double b) { return std::pow(a, b); }, mu::prPOW, mu::oaRIGHT);
  parser.DefineOprt("<", result_or_nan<std::less<>>, mu::prCMP);
  parser.DefineOprt(">", result_or_nan<std::greater<>>, mu::prCMP);
  parser.DefineOprt("<=", result_or_nan<std::less_equal<>>, mu::prCMP);
  parser.DefineOprt(">=", result_or_nan<std::greater_equal<>>, mu::prCMP);
  parser.DefineOprt("==", result_or_nan<std::equal_to<>>, mu::prCMP);
  parser.DefineOprt("!=", result_or_nan<std::not_equal_to<>>, mu::prCMP);
  parser.DefineOprt(
      "&&",
      +[](double a, double b) {
        if (a == 0 || b == 0) return 0.0;
        return std::isunordered(a, b) ? not_a_number : 1.0;
      },
      mu::prLAND);
  parser.DefineOprt(
      "||",
      +[](double a, double b) {
        if (is_true_number(a) || is_true_number(b)) return 1.0;
        return std::isunordered(a, b) ? not_a_number : 0.0;
      },
      mu::prLOR);
  parser.DefineOprt("$", watch_condition, mu::prLOR);
}

std::string with_watched_conditions(std::string_view formula) {
  std::string text;
  for (const char c : formula) {
    if (c == '?') text += "$0";
    text += c;
  }
  return text;
}

double value_or_nan(const mu::Parser& parser) {
  condition_was_nan() = false;
  const double value = parser.Eval();
  return condition_was_nan() ? not_a_number : value;
}

}  // namespace randlat::api
