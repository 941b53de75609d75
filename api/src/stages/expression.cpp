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

#include "core/basis.hpp"
#include "core/excerpt.hpp"
#include "core/limits.hpp"
#include "core/nearest_name.hpp"
#include "core/threads.hpp"
#include "randlat/error.hpp"
#include "randlat/random_stream.hpp"
#include "stages/nan_logic.hpp"

namespace randlat::api {
namespace {

using Coordinates = std::map<std::string, std::size_t>;

bool has_wide_character(std::string_view name) {
  return std::ranges::any_of(name, [](unsigned char c) { return c >= 0x80; });
}

/// An input's name hides the constant of that name.
void load_formula(mu::Parser& parser, const std::string& text, const Coordinates& names) {
  parser.ClearConst();  // muparser's own _pi has 13 digits
  if (!names.contains("pi")) parser.DefineConst("pi", std::numbers::pi);
  if (!names.contains("e")) parser.DefineConst("e", std::numbers::e);
  if (std::ranges::any_of(names, [](const auto& entry) { return has_wide_character(entry.first); })) {
    std::string letters = parser.ValidNameChars();
    for (int byte = 0x80; byte <= 0xFF; ++byte) letters += static_cast<char>(byte);
    parser.DefineNameChars(letters.c_str());
  }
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

Coordinates coordinates_by_name(const Domain& domain) {
  Coordinates names;
  for (std::size_t j = 0; j < domain.length().value_or(0); ++j) {
    if (!domain.variable(j).name.empty()) names[domain.name(j)] = j;
  }
  return names;
}

/// An input's name hides an x1, x2, … that it spells.
std::size_t coordinate_of(const std::string& name, std::size_t dimension, const Coordinates& names) {
  if (const auto named = names.find(name); named != names.end()) return named->second;
  std::size_t j = 0;
  std::from_chars(name.data() + 1, name.data() + name.size(), j);
  if (j == 0 || name != fmt::format("x{}", j)) {
    std::vector<std::string_view> known;
    known.reserve(names.size());
    for (const auto& entry : names) known.emplace_back(entry.first);
    const std::optional<std::string_view> nearest = nearest_name(name, known);
    throw Error(fmt::format(
        "{} is unknown: the variables are x1 to x{}{}, the constants pi and e{}", excerpt(name), dimension,
        names.empty() ? "" : " and those names of inputs that have only letters, digits and _",
        nearest ? fmt::format("; did you mean {}?", excerpt(*nearest)) : ""));
  }
  if (j > dimension)
    throw Error(fmt::format("{} needs --dim {} or more, but the dimension is {}", name, j, dimension));
  return j - 1;
}

}  // namespace

Expression::Expression(std::string text, std::size_t dimension, Domain domain)
    : text_(std::move(text)), dimension_(dimension), domain_(std::move(domain)) {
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
    const Coordinates names = coordinates_by_name(domain_);
    load_formula(parser, text_, names);
    const mu::varmap_type variables = parser.GetUsedVar();
    double any_value = 0;
    for (const auto& variable : variables) {
      coordinates_.push_back(variables_[variable.first] = coordinate_of(variable.first, dimension, names));
      parser.DefineVar(variable.first, &any_value);
    }
    std::ranges::sort(coordinates_);
    coordinates_.erase(std::ranges::unique(coordinates_).begin(), coordinates_.end());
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
    load_formula(parser_, with_watched_conditions(f.text_), f.variables_);
    for (const auto& [name, j] : f.variables_) parser_.DefineVar(name, &point_[j]);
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
    for (const std::size_t j : coordinates_) point[j] = within(domain_.variable(j), stream.unit());
    for (const std::size_t j : coordinates_) {
      const Variable& range = domain_.variable(j);
      if (range.basis != Basis::fourier) continue;
      // Just inside the faces: on them, x − floor(x) hides its jump.
      const double inner =
          std::exchange(point[j], std::max(within(range, 0x1p-53), std::nextafter(range.low, range.high)));
      const double left = f.value();
      point[j] = std::nextafter(range.high, range.low);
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
      place += fmt::format("{} {} = {}", place.empty() ? " at" : ",", domain_.name(j), point[j]);
    }
    throw Error(fmt::format("--expr is {}{}: the function must be finite on {}",
                            std::isnan(values[k]) ? "NaN" : "infinite", place,
                            domain_.is_default() ? "[0, 1)^d" : "the whole domain"));
  }
  return values;
}

std::size_t Expression::block_size() const {
  return std::clamp<std::size_t>((1U << 20U) / dimension_, 1, 1U << 14U);
}

std::vector<double> Expression::sample(const Design& design, const Execution& execution) const {
  const auto count = static_cast<std::size_t>(design.point_count());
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

double constant_value(const std::string& text) {
  double value = 0;
  try {
    const Expression formula(text, 0);
    value = Expression::Evaluator(formula).value();
  } catch (const Error&) {
    throw Error(excerpt(text) + " is not a number, or a formula without variables such as -pi/2");
  }
  if (!std::isfinite(value)) throw Error(excerpt(text) + " is not finite");
  return value;
}

}  // namespace randlat::api
