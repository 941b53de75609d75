#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "randlat/error.hpp"
#include "randlat/rational.hpp"

namespace randlat::api {

/// Returns make(); an Error that it throws gets `source: ` in front, so that it names the option or file.
template <class Make>
auto blame(std::string_view source, const Make& make) {
  try {
    return make();
  } catch (const Error& error) {
    throw Error(std::string(source) + ": " + error.what(), error.kind());
  }
}

/// An integer in any form that parse_rational reads, such as `1e6` or `2^20`.
std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t most);

/// The items between commas, or without any comma between spaces; one pair of brackets may enclose them.
std::vector<std::string_view> split_list(std::string_view text);

/// What the user gave, under the names of the command's options. A reader returns nothing for an option
/// that was not given, and otherwise the value or an Error that names the option.
class Arguments {
 public:
  using Words = std::map<std::string, std::vector<std::string>, std::less<>>;
  using Names = std::initializer_list<std::string_view>;

  explicit Arguments(Words given) : given_(std::move(given)) {}

  bool has(std::string_view name) const { return given_.contains(name); }
  bool has_any(Names names) const;

  std::optional<std::string> text(std::string_view name) const;
  /// Of a positional that takes many.
  std::vector<std::string> words(std::string_view name) const;
  std::optional<Rational> rational(std::string_view name) const;
  std::optional<std::int64_t> integer(std::string_view name, std::int64_t least, std::int64_t most) const;
  std::optional<std::uint64_t> unsigned64(std::string_view name) const;
  std::optional<std::vector<std::int64_t>> integers(std::string_view name, std::int64_t least,
                                                    std::int64_t most) const;
  /// The word given, which must be one of `choices`.
  std::optional<std::string> choice(std::string_view name, Names choices) const;

  /// parse(text), for any other type.
  template <class Parse>
  auto parsed(std::string_view name, const Parse& parse) const {
    using Result = std::optional<decltype(parse(std::string()))>;
    const std::optional<std::string> word = text(name);
    return word ? Result(blame(name, [&] { return parse(*word); })) : Result();
  }

  /// The text, or the error "NAME is missing: give `what`".
  std::string require(std::string_view name, std::string_view what) const;
  /// For options that would be ignored: the error "NAME has no effect `when`" if one of them was given.
  void forbid(Names names, std::string_view when) const;
  /// An error if both were given.
  void exclusive(std::string_view first, std::string_view second) const;

 private:
  Words given_;
};

}  // namespace randlat::api
