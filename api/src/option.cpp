#include "api/option.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <system_error>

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

/// Most numbers are plain digits, which need no rational.
template <class Whole>
Whole parse_within(std::string_view text, Whole least, Whole most) {
  Whole value = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_plain = failure == std::errc() && end == text.data() + text.size();
  if (is_plain && value >= least && value <= most) return value;
  return parse_whole_number(text, least, most).template convert_to<Whole>();
}

std::string_view without_blanks(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

}  // namespace

std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t most) {
  return parse_within(text, least, most);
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

std::optional<std::string> Option::text() const {
  if (words.empty()) return std::nullopt;
  return words.front();
}

std::optional<Rational> Option::rational() const { return parsed(parse_rational); }

std::optional<std::int64_t> Option::integer(std::int64_t least, std::int64_t most) const {
  return parsed([&](std::string_view word) { return parse_integer(word, least, most); });
}

std::optional<std::uint64_t> Option::unsigned64() const {
  return parsed([](std::string_view word) {
    return parse_within<std::uint64_t>(word, 0, std::numeric_limits<std::uint64_t>::max());
  });
}

std::optional<std::vector<std::int64_t>> Option::integers(std::int64_t least, std::int64_t most) const {
  return parsed([&](std::string_view word) {
    const std::vector<std::string_view> items = split_list(word);
    std::vector<std::int64_t> values;
    values.reserve(items.size());
    for (const std::string_view item : items) values.push_back(parse_integer(item, least, most));
    return values;
  });
}

std::optional<std::string> Option::choice(std::initializer_list<std::string_view> choices) const {
  return parsed([&](const std::string& word) {
    if (std::ranges::find(choices, word) == choices.end()) {
      throw Error(
          fmt::format("{} is not one of {}", excerpt(word), fmt::join(choices.begin(), choices.end(), ", ")));
    }
    return word;
  });
}

void Option::require(std::string_view what) const {
  if (!given()) throw Error(fmt::format("{} is missing: give {}", name, what));
}

OptionList join(std::initializer_list<OptionList> lists) {
  OptionList joined;
  for (const OptionList& list : lists) joined.insert(joined.end(), list.begin(), list.end());
  return joined;
}

bool any_given(const OptionView& options) { return std::ranges::any_of(options, &Option::given); }

void forbid(const OptionView& options, std::string_view when) {
  for (const Option* option : options) {
    if (option->given()) throw Error(fmt::format("{} has no effect {}: leave it out", option->name, when));
  }
}

void exclusive(const Option& first, const Option& second) {
  if (first.given() && second.given()) {
    throw Error(fmt::format("{} and {} exclude each other: give one of them", first.name, second.name));
  }
}

}  // namespace randlat::api
