#pragma once

// The members of a command's struct of options. Each knows its name and its help, so that a door can offer
// it and an error can name it. Numbers are held as text, which is exact.

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/files/input_file.hpp"
#include "randlat/error.hpp"
#include "randlat/model.hpp"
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

/// Doubles that the caller keeps alive during the call, row after row.
struct Array {
  std::span<const double> entries;
  std::vector<std::size_t> shape;
};

/// What may stand in place of a file's name.
using Held = std::variant<Design, std::shared_ptr<const Model>, Array, files::InputFile>;

/// A reader returns nothing if the option was not given, and otherwise the value or an Error that names it.
struct Option {
  enum class Kind {
    flag,
    word,    ///< a name from a choice, a formula or a range
    number,  ///< as parse_rational reads it, or for --index-set a name
    list,    ///< items between commas, or a rule
    path,    ///< of a file or folder to write
    input,   ///< the name of a file to read, or a Held
    words,   ///< a positional that takes many
  };

  Kind kind;
  /// `--dim`, or a positional such as `DESIGN`. All three texts have static storage.
  std::string_view name;
  /// What the help calls the value, such as `D`. Empty for a flag or a positional.
  std::string_view value_name;
  std::string_view help;
  // NOLINTBEGIN(readability-redundant-member-init): lets the declarations pass -Wextra
  /// What was given: one word, unless the kind is `words`. A flag's may be any.
  std::vector<std::string> words{};
  std::optional<Held> held{};
  // NOLINTEND(readability-redundant-member-init)

  void set(std::string word = {}) { words = {std::move(word)}; }
  bool given() const { return !words.empty() || held.has_value(); }

  template <class Type>
  const Type* holds() const {
    return held ? std::get_if<Type>(&*held) : nullptr;
  }

  std::optional<std::string> text() const;
  std::optional<Rational> rational() const;
  std::optional<std::int64_t> integer(std::int64_t least, std::int64_t most) const;
  std::optional<std::uint64_t> unsigned64() const;
  std::optional<std::vector<std::int64_t>> integers(std::int64_t least, std::int64_t most) const;
  /// The word given, which must be one of `choices`.
  std::optional<std::string> choice(std::initializer_list<std::string_view> choices) const;

  /// parse(text), for any other type.
  template <class Parse>
  auto parsed(const Parse& parse) const {
    using Result = std::optional<decltype(parse(std::string()))>;
    return words.empty() ? Result() : Result(blame(name, [&] { return parse(words.front()); }));
  }

  /// Unless it was given, the error "NAME is missing: give `what`".
  void require(std::string_view what) const;
};

/// What `list()` of a struct of options returns: its members, in the order of the help.
using OptionList = std::vector<Option*>;
using OptionView = std::vector<const Option*>;

/// The lists, one after the other.
OptionList join(std::initializer_list<OptionList> lists);

/// The members of a struct of options that is only read.
template <class Options>
OptionView view(const Options& options) {
  const OptionList list = const_cast<Options&>(options).list();  // list() changes nothing
  return {list.begin(), list.end()};
}

bool any_given(const OptionView& options);
/// For options that would be ignored: the error "NAME has no effect `when`" if one of them was given.
void forbid(const OptionView& options, std::string_view when);
/// An error if both were given.
void exclusive(const Option& first, const Option& second);

}  // namespace randlat::api
