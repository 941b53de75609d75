#include "arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "core/excerpt.hpp"

namespace randlat::api {
namespace {

Integer parse_whole_number(std::string_view text, const Integer& least, const Integer& most) {
  const Rational value = parse_rational(text);
  if (denominator(value) != 1 || value < least || value > most) {
    throw Error(
        fmt::format("{} is not a whole number between {} and {}", excerpt(text), least.str(), most.str()));
  }
  return numerator(value);
}

std::string_view without_blanks(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

}  // namespace

std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t most) {
  return parse_whole_number(text, least, most).convert_to<std::int64_t>();
}

std::vector<std::string_view> split_list(std::string_view text) {
  text = without_blanks(text);
  if ((text.starts_with('[') && text.ends_with(']')) || (text.starts_with('(') && text.ends_with(')'))) {
    text = without_blanks(text.substr(1, text.size() - 2));
  }
  const std::string_view separators = text.find(',') == std::string_view::npos ? " \t\r\n" : ",";
  std::vector<std::string_view> items;
  while (true) {
    const std::size_t end = text.find_first_of(separators);
    items.push_back(without_blanks(text.substr(0, end)));
    if (end == std::string_view::npos) return items;
    text = without_blanks(text.substr(end + 1));
  }
}

bool Arguments::has_any(Names names) const {
  return std::ranges::any_of(names, [&](std::string_view name) { return has(name); });
}

std::optional<std::string> Arguments::text(std::string_view name) const {
  const auto found = given_.find(name);
  if (found == given_.end()) return std::nullopt;
  return found->second.front();
}

std::vector<std::string> Arguments::words(std::string_view name) const {
  const auto found = given_.find(name);
  return found == given_.end() ? std::vector<std::string>() : found->second;
}

std::optional<Rational> Arguments::rational(std::string_view name) const {
  return parsed(name, parse_rational);
}

std::optional<std::int64_t> Arguments::integer(std::string_view name, std::int64_t least,
                                               std::int64_t most) const {
  return parsed(name, [&](std::string_view word) { return parse_integer(word, least, most); });
}

std::optional<std::uint64_t> Arguments::unsigned64(std::string_view name) const {
  return parsed(name, [](std::string_view word) {
    return parse_whole_number(word, 0, std::numeric_limits<std::uint64_t>::max()).convert_to<std::uint64_t>();
  });
}

std::optional<std::vector<std::int64_t>> Arguments::integers(std::string_view name, std::int64_t least,
                                                             std::int64_t most) const {
  return parsed(name, [&](std::string_view word) {
    const std::vector<std::string_view> items = split_list(word);
    std::vector<std::int64_t> values;
    values.reserve(items.size());
    for (const std::string_view item : items) values.push_back(parse_integer(item, least, most));
    return values;
  });
}

std::optional<std::string> Arguments::choice(std::string_view name, Names choices) const {
  return parsed(name, [&](const std::string& word) {
    if (std::ranges::find(choices, word) == choices.end()) {
      throw Error(fmt::format("{} is not one of {}", excerpt(word), fmt::join(choices, ", ")));
    }
    return word;
  });
}

std::string Arguments::require(std::string_view name, std::string_view what) const {
  if (!has(name)) throw Error(fmt::format("{} is missing: give {}", name, what));
  return *text(name);
}

void Arguments::forbid(Names names, std::string_view when) const {
  for (const std::string_view name : names) {
    if (has(name)) throw Error(fmt::format("{} has no effect {}: leave it out", name, when));
  }
}

void Arguments::exclusive(std::string_view first, std::string_view second) const {
  if (has(first) && has(second)) {
    throw Error(fmt::format("{} and {} exclude each other: give one of them", first, second));
  }
}

}  // namespace randlat::api
