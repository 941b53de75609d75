#include "stages/expression.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <muParser.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>
#include <ranges>
#include <utility>

#include "core/excerpt.hpp"
#include "core/limits.hpp"
#include "core/threads.hpp"
#include "randlat/error.hpp"
#include "randlat/random_stream.hpp"
#include "stages/nan_logic.hpp"

namespace randlat::api {
namespace {

void load_formula(mu::Parser& parser, const std::string& text) {
  parser.ClearConst();  // muparser's own _pi has 13 digits
  parser.DefineConst("pi", std::numbers::pi);
  parser.DefineConst("e", std::numbers::e);
  parser.DefineFun(
      "floor", +[](double x) { return std::floor(x); });
  parser.DefineFun(
      "ceil", +[](double x) { return std::ceil(x); });
  parser.SetExpr(text);
}

// muparser's own messages for these two slips point elsewhere.
std::string explain_failure(const mu::ParserError& error, const std::string& text, const mu::Parser& parser) {
  if (text.find("**") != std::string::npos) return "a power is written with ^";
  const auto at = static_cast<std::size_t>(error.GetPos());
  if (error.GetCode() == mu::ecUNEXPECTED_PARENS && at > 0 && at < text.size() && text[at] == '(') {
    return fmt::format("before the '(' at position {} must stand an operator, or without a space one of {}",
                       at, fmt::join(std::views::keys(parser.GetFunDef()), " "));
  }
  std::string reason = error.GetMsg().substr(0, 100);
  std::ranges::replace_if(
      reason, [](unsigned char c) { return c < 0x20; }, ' ');
  return reason;
}

// muparser would assign to the variable.
bool has_assignment(std::string text) {
  for (const char* comparison : {"==", "<=", ">=", "!="}) {
    for (std::size_t at = 0; (at = text.find(comparison, at)) != std::string::npos;)
      text.replace(at, 2, "  ");
  }
  return text.find('=') != std::string::npos;
}

/// Whether one comparison takes the 0 or 1 of another without brackets, as in 0.25 < x1 < 0.75.
bool has_chained_comparison(std::string_view text) {
  std::vector<bool> has_compared{false};  // at each depth of brackets
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '(') {
      has_compared.push_back(false);
    } else if (c == ')' && has_compared.size() > 1) {
      has_compared.pop_back();
    } else if (std::string_view("&|?:,").find(c) != std::string_view::npos) {
      has_compared.back() = false;
    } else if (c == '<' || c == '>' || c == '=' || text.substr(at, 2) == "!=") {
      if (has_compared.back()) return true;
      has_compared.back() = true;
      if (text.substr(at + 1).starts_with('=')) ++at;
    }
  }
  return false;
}

std::size_t coordinate_of(const std::string& name, std::size_t dimension) {
  std::size_t j = 0;
  std::from_chars(name.data() + 1, name.data() + name.size(), j);
  if (j == 0 || name != fmt::format("x{}", j)) {
    throw Error(fmt::format("{} is unknown: the variables are x1 to x{}, the constants pi and e",
                            excerpt(name), dimension));
  }
  if (j > dimension)
    throw Error(fmt::format("{} needs --dim {} or more, but the dimension is {}", name, j, dimension));
  return j - 1;
}

}  // namespace

Expression::Expression(std::string text, std::size_t dimension)
    : text_(std::move(text)), dimension_(dimension) {
  if (has_assignment(text_))
    throw Error("a formula has no '=': give its right side alone, or compare with ==");
  if (has_chained_comparison(text_)) {
    throw Error("comparisons cannot be chained, since each gives 0 or 1: write a<x1 && x1<b for a<x1<b");
  }
  const std::size_t added = with_watched_conditions(text_).size() - text_.size();
  if (std::cmp_greater_equal(text_.size() + added, mu::MaxLenExpression)) {
    throw Error(fmt::format(
        "the formula has {} characters, and may have {}{}: sample it with a program, and use `randlat fit`",
        text_.size(), mu::MaxLenExpression - 1, added > 0 ? ", where a ? counts as three" : ""));
  }
  mu::Parser parser;
  try {
    load_formula(parser, text_);
    const mu::varmap_type variables = parser.GetUsedVar();
    double any_value = 0;
    for (const auto& variable : variables) {
      coordinates_.push_back(coordinate_of(variable.first, dimension));
      parser.DefineVar(variable.first, &any_value);
    }
    std::ranges::sort(coordinates_);
    int results = 0;
    parser.Eval(results);
    if (results != 1) throw Error("a comma only separates a function's arguments: write 0.5, not 0,5");
  } catch (const mu::ParserError& error) {
    throw Error(fmt::format("{} is not a formula such as 'exp(sin(2*pi*x1)) * x2^2': {}", excerpt(text_),
                            explain_failure(error, text_, parser)));
  }
}

/// The formula, compiled, and the point that it reads. For one thread.
class Expression::Evaluator {
 public:
  explicit Evaluator(const Expression& f) : point_(f.dimension_) {
    let_nan_through(parser_, f.text_);
    load_formula(parser_, with_watched_conditions(f.text_));
    for (const std::size_t j : f.coordinates_) parser_.DefineVar(fmt::format("x{}", j + 1), &point_[j]);
  }

  std::span<double> point() { return point_; }
  double value() const { return value_or_nan(parser_); }

 private:
  std::vector<double> point_;
  mu::Parser parser_;
};

std::optional<std::size_t> Expression::jump(double gap) const {
  Evaluator f(*this);
  const std::span<double> point = f.point();
  RandomStream stream(0, 0);
  for (int trial = 0; trial < 4; ++trial) {
    for (const std::size_t j : coordinates_) point[j] = stream.unit();
    for (const std::size_t j : coordinates_) {
      // Just inside the faces: on them, x − floor(x) hides its jump.
      const double inner = std::exchange(point[j], 0x1p-53);
      const double left = f.value();
      point[j] = 1 - 0x1p-53;
      if (std::abs(f.value() - left) > gap) return j;
      point[j] = inner;
    }
  }
  return std::nullopt;
}

std::vector<double> Expression::at(std::span<const double> points) const {
  Evaluator f(*this);
  const std::span<double> point = f.point();
  std::vector<double> values(points.size() / dimension_);
  for (std::size_t k = 0; k < values.size(); ++k) {
    for (const std::size_t j : coordinates_) point[j] = points[k * dimension_ + j];
    values[k] = f.value();
    if (std::isfinite(values[k])) continue;
    std::string place;
    for (const std::size_t j : std::span(coordinates_).first(std::min<std::size_t>(coordinates_.size(), 5))) {
      place += fmt::format("{} x{} = {}", place.empty() ? " at" : ",", j + 1, point[j]);
    }
    throw Error(fmt::format("--expr is {}{}: the function must be finite on [0, 1)^d",
                            std::isnan(values[k]) ? "NaN" : "infinite", place));
  }
  return values;
}

std::size_t Expression::block_size() const {
  return std::clamp<std::size_t>((1U << 20U) / dimension_, 1, 1U << 14U);
}

std::vector<double> Expression::sample(const Design& design, const Execution& execution) const {
  const auto count = static_cast<std::size_t>(design.lattice().modulus());
  limits::require_memory(8 * static_cast<double>(count), "holding the samples", "take fewer points");
  std::vector<double> values(count);
  const std::size_t block = block_size();
  parallel_for((count + block - 1) / block, execution, [&](std::size_t i) {
    const auto first = static_cast<Residue>(i * block);
    const auto last = static_cast<Residue>(std::min(count, (i + 1) * block));
    std::ranges::copy(at(points(design, first, last)), values.begin() + first);
  });
  return values;
}

}  // namespace randlat::api
