#include "options/domain.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "core/basis.hpp"
#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/files/domain_file.hpp"
#include "stages/expression.hpp"

namespace randlat::api {
namespace {

/// Splits at the separators that stand within no round brackets.
std::vector<std::string_view> split_outside_brackets(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')') --depth;
    if (text[at] != separator || depth > 0) continue;
    parts.push_back(files::trimmed(text.substr(start, at - start)));
    start = at + 1;
  }
  parts.push_back(files::trimmed(text.substr(start)));
  return parts;
}

double parse_end(std::string_view text) {
  double value = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (failure == std::errc() && end == text.data() + text.size()) return value;
  return constant_value(std::string(text));
}

Variable parse_variable(std::string_view range, std::string name = {}) {
  const std::vector<std::string_view> ends = split_outside_brackets(range, ':');
  if (ends.size() != 2 || ends[0].empty() || ends[1].empty()) {
    throw Error(fmt::format(
        "{} is not a range low:high, such as 0:1 or -pi:pi; commas separate the ranges of a list, "
        "and @ stands before a file's name",
        excerpt(range)));
  }
  return {parse_end(ends[0]), parse_end(ends[1]), Basis::fourier, std::move(name)};
}

std::vector<Variable> parse_ranges(std::string_view text) {
  text = files::trimmed(text);
  if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
  const std::vector<std::string_view> items = split_outside_brackets(text, ',');
  std::vector<Variable> ranges;
  ranges.reserve(items.size());
  for (const std::string_view item : items) ranges.push_back(parse_variable(item));
  return ranges;
}

Variable variable_in_row(const files::InputFile& file, const files::DomainRow& row) {
  try {
    Variable variable{parse_end(row.low), parse_end(row.high), Basis::fourier, row.name};
    return Domain({variable}).variable(0);
  } catch (const Error& error) {
    file.fail(row.line, error.what());
  }
}

template <class Item>
const Item& entry_for(const std::vector<Item>& list, std::size_t coordinate) {
  return list.size() == 1 ? list.front() : list.at(coordinate);
}

/// One item if all are the same, and no more than fit a few lines.
std::string joined_for_text(const std::vector<std::string>& items) {
  constexpr std::size_t most = 20;
  if (std::ranges::count(items, items.front()) == std::ssize(items)) return items.front();
  return fmt::format("{}{}", fmt::join(std::span(items).first(std::min(items.size(), most)), ","),
                     items.size() > most ? ",..." : "");
}

}  // namespace

GivenDomain::GivenDomain(Call& call, const DomainOptions& options) {
  const std::vector<std::string>& words = options.domain.words;
  blame(options.domain.name, [&] {
    if (words.size() > 1) {
      for (std::size_t i = 0; i + 1 < words.size(); i += 2) {
        if (words[i].empty()) throw Error(fmt::format("the name of input {} is empty", i / 2 + 1));
        ranges_.push_back(parse_variable(words[i + 1], words[i]));
      }
    } else if (!words.empty() && words.front().starts_with('@')) {
      const files::InputFile file = call.read(words.front().substr(1));
      for (const files::DomainRow& row : files::read_domain_rows(file)) {
        ranges_.push_back(variable_in_row(file, row));
        listed_bases_.push_back(row.basis);
      }
    } else if (!words.empty()) {
      ranges_ = parse_ranges(words.front());
    }
    return ranges_.empty() ? Domain() : Domain(ranges_);  // refuses bad ranges and names
  });
  options.basis.parsed([&](std::string_view text) {
    for (const std::string_view item : split_list(text)) bases_.push_back(parse_basis(item));
    return true;
  });
  if (const auto list = length(); list && bases_.size() > 1 && bases_.size() != list->length) {
    throw Error(
        fmt::format("--domain has {} {}, and --basis {} entries: give one basis, or one for each range",
                    list->length, list->length == 1 ? "range" : "ranges", bases_.size()));
  }
}

std::optional<ListLength> GivenDomain::length() const {
  if (ranges_.size() > 1 || (!ranges_.empty() && !ranges_.front().name.empty()))
    return ListLength{"--domain", ranges_.size()};
  if (bases_.size() > 1) return ListLength{"--basis", bases_.size()};
  return std::nullopt;
}

Domain GivenDomain::over(const Domain& base) const {
  if (ranges_.empty() && bases_.empty()) return base;
  const std::optional<ListLength> list = length();
  std::vector<Variable> variables(list ? list->length : base.length().value_or(1));
  for (std::size_t j = 0; j < variables.size(); ++j) {
    Variable& variable = variables[j] = base.variable(j);
    if (!ranges_.empty()) {
      const Variable& range = entry_for(ranges_, j);
      variable = {range.low, range.high, variable.basis, range.name.empty() ? variable.name : range.name};
    }
    if (!listed_bases_.empty()) variable.basis = entry_for(listed_bases_, j).value_or(variable.basis);
    if (!bases_.empty()) variable.basis = entry_for(bases_, j);
  }
  // One domain has one spelling, so that designs on it compare equal.
  if (std::ranges::count(variables, variables.front()) == std::ssize(variables)) variables.resize(1);
  return Domain(std::move(variables));
}

Domain domain_prefix(const Domain& domain, std::size_t dimension) {
  if (domain.length().value_or(dimension) <= dimension) return domain;
  std::vector<Variable> variables(dimension);
  for (std::size_t j = 0; j < dimension; ++j) variables[j] = domain.variable(j);
  return Domain(std::move(variables));
}

void report_domain(Report& report, const Design& design) {
  const Domain& domain = design.domain();
  const std::size_t dimension = design.space().dimension();
  Matrix ends;
  std::vector<std::string> ranges;
  std::vector<std::string> bases;
  for (std::size_t j = 0; j < dimension; ++j) {
    const Variable& variable = domain.variable(j);
    ends.push_back({variable.low, variable.high});
    ranges.push_back(fmt::format("{:.7g}:{:.7g}", variable.low, variable.high));
    bases.emplace_back(name_of(variable.basis));
  }
  report.texts("names", names_of(domain, dimension));
  if (!has_names(domain)) report.unshown();
  report.matrix("domain", std::move(ends)).shown_as(joined_for_text(ranges));
  if (domain.is_default()) report.unshown();
  report.texts("basis", bases).shown_as(joined_for_text(bases));
  if (domain.is_default()) report.unshown();
}

}  // namespace randlat::api
