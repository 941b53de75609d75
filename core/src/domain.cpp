#include "randlat/domain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <cmath>
#include <set>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "randlat/error.hpp"

namespace randlat {
namespace {

void require_range(const Variable& variable, const std::string& name) {
  const auto refuse = [&](std::string_view fault) {
    throw Error(fmt::format("the range {}:{} of {} {}", variable.low, variable.high, excerpt(name), fault));
  };
  if (!std::isfinite(variable.low) || !std::isfinite(variable.high)) refuse("must have finite ends");
  if (variable.low == variable.high) refuse("is empty: low must lie below high");
  if (variable.low > variable.high) refuse("is reversed: low must lie below high");
  if (!std::isnormal(variable.high - variable.low)) refuse("has a width that no normal double holds");
}

bool is_control_character(char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7F; }

/// Other bytes would not come back from a saved design.
bool is_utf8(std::string_view text) {
  using Utf8 = boost::locale::utf::utf_traits<char>;
  for (const char *next = text.data(), *end = next + text.size(); next != end;) {
    if (!boost::locale::utf::is_valid_codepoint(Utf8::decode(next, end))) return false;
  }
  return true;
}

}  // namespace

Domain::Domain(std::vector<Variable> variables) {
  limits::require_dimension(variables.size());
  guarded([&] {
    if (variables.size() == 1 && variables.front() == variable(0)) return;
    variables_ = std::make_shared<const std::vector<Variable>>(std::move(variables));
    std::set<std::string> names;
    for (std::size_t j = 0; j < variables_->size(); ++j) {
      if (std::ranges::any_of(name(j), is_control_character))
        throw Error(fmt::format("the name of input {} holds a control character", j + 1));
      if (!is_utf8(name(j))) throw Error(fmt::format("the name of input {} is not UTF-8", j + 1));
      const std::string bare(files::trimmed(name(j)));
      if (bare.empty() || files::cell_number(bare)) {
        throw Error(
            fmt::format("input {} has the name {}, which a table's header could not tell from a row: "
                        "give it a word",
                        j + 1, excerpt(name(j))));
      }
      if (!names.insert(bare).second)
        throw Error(fmt::format("two inputs have the name {}: names must differ", excerpt(name(j))));
      require_range(variable(j), name(j));
    }
  });
}

const Variable& Domain::variable(std::size_t coordinate) const {
  static const Variable circle{0, 1, Basis::fourier};
  if (!variables_) return circle;
  if (!length()) return variables_->front();
  if (coordinate >= variables_->size()) {
    throw Error(
        fmt::format("the domain has {} coordinates, and none numbered {}", variables_->size(), coordinate));
  }
  return (*variables_)[coordinate];
}

std::string Domain::name(std::size_t coordinate) const {
  const std::string& given = variable(coordinate).name;
  return given.empty() ? fmt::format("x{}", coordinate + 1) : given;
}

std::optional<std::size_t> Domain::length() const {
  if (!variables_ || (variables_->size() == 1 && variables_->front().name.empty())) return std::nullopt;
  return variables_->size();
}

bool Domain::is_periodic() const {
  return !variables_ ||
         std::ranges::all_of(*variables_, [](const Variable& v) { return v.basis == Basis::fourier; });
}

bool operator==(const Domain& a, const Domain& b) {
  return a.variables_ && b.variables_ ? *a.variables_ == *b.variables_ : a.variables_ == b.variables_;
}

}  // namespace randlat
