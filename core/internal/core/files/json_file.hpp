#pragma once

// Reading the project's JSON formats. Every error names the file, and the line or the key.

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/files/input_file.hpp"
#include "randlat/error.hpp"
#include "randlat/rational.hpp"

namespace randlat::files {

/// Parsed JSON. A number keeps its spelling, so that it can be read exactly.
struct JsonValue {
  enum class Kind { null, boolean, number, string, array, object };

  Kind kind = Kind::null;
  /// Of a boolean, number or string.
  std::string text;
  /// Within an object.
  std::string key;
  std::vector<JsonValue> children;
};

/// A value and its place in a file, which must both outlive it. A number may be written as a string.
class JsonNode {
 public:
  JsonNode(const InputFile& file, const JsonValue& value, std::string path = "");

  const JsonValue& value() const { return *value_; }
  bool is_array() const { return value_->kind == JsonValue::Kind::array; }

  /// Another value, which must outlive the result, as if it stood here.
  JsonNode with_value(const JsonValue& value) const { return {*file_, value, path_}; }

  /// Nothing if the key is absent or null.
  std::optional<JsonNode> find(std::string_view key) const;
  JsonNode at(std::string_view key) const;
  std::vector<JsonNode> items() const;

  const std::string& text() const;
  bool flag() const;
  /// Finite.
  double real() const;
  Rational rational() const;
  std::int64_t integer(std::int64_t least, std::int64_t most) const;
  std::uint64_t unsigned64() const;

  [[noreturn]] void fail(std::string_view message) const;

  /// Returns make(); an Error that it throws gets this place in front.
  template <class Make>
  auto blame(const Make& make) const {
    try {
      return make();
    } catch (const Error& error) {
      fail(error.what());
    }
  }

 private:
  const InputFile* file_;
  const JsonValue* value_;
  std::string path_;
};

/// Takes nested arrays of numbers as they are parsed, in place of a tree. It may throw an Error.
class JsonSink {
 public:
  virtual ~JsonSink() = default;
  /// The outermost array has depth 1, and so have the numbers directly in it.
  virtual void open(std::size_t depth) = 0;
  virtual void close(std::size_t depth) = 0;
  virtual void number(std::size_t depth, double value) = 0;
};

/// A JSON object with the keys `format` and `version`. Refuses a key that occurs twice, and deep nesting.
class JsonFile {
 public:
  /// By top-level key. In the tree these are empty arrays. A null sink passes the array over.
  using Sinks = std::map<std::string, JsonSink*, std::less<>>;

  explicit JsonFile(const InputFile& file, const Sinks& sinks = {});

  const JsonValue& root() const { return root_; }
  /// The value of `format`; empty if there is none.
  std::string format() const;
  /// The whole object, if it has this format and a version from 1 to `newest`. `remedy` says how to get such
  /// a file.
  JsonNode open(std::string_view format, int newest, std::string_view remedy) const;

 private:
  const InputFile& file_;
  JsonValue root_;
  /// Kept for `open`: a newer version is the better reason to give.
  std::string sink_failure_;
};

/// Any text as a JSON string. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

/// A finite double that reads back to the same bits, the sign of 0 included.
std::string json_number(double value);

/// The opening of a versioned file: `{`, `format` and `version`, each on a line, up to the comma.
std::string json_opening(std::string_view format, int version);

}  // namespace randlat::files
