#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "api/certified.hpp"
#include "randlat/rational.hpp"
#include "randlat/wide_double.hpp"

namespace randlat::api {

class Report;

struct Seed {
  std::uint64_t value;
};
using Nested = std::shared_ptr<const Report>;
using Rows = std::vector<Report>;
using Matrix = std::vector<std::vector<double>>;

/// A WideDouble stands here only for a number outside the range of doubles.
using Value = std::variant<std::monostate, bool, std::string, Integer, Rational, Seed, double, WideDouble,
                           Certified, std::vector<std::int64_t>, std::vector<double>, std::vector<Certified>,
                           std::vector<std::string>, Nested, Rows, Matrix>;

struct Field;

/// What a command found: typed values under their keys, in order, and warnings. The shell's JSON and Python's
/// attributes are these fields.
class Report {
 public:
  Report();
  Report(const Report& other);
  Report(Report&& other) noexcept;
  Report& operator=(const Report& other);
  Report& operator=(Report&& other) noexcept;
  ~Report();

  Report& flag(std::string_view key, bool value);
  Report& text(std::string_view key, std::string_view value);
  Report& integer(std::string_view key, const Integer& value);
  Report& real(std::string_view key, const WideDouble& value);
  /// Requires a finite value.
  Report& real(std::string_view key, double value);
  Report& real(std::string_view key, const reference::Enclosure& value);
  Report& rational(std::string_view key, const Rational& value);
  Report& seed(std::string_view key, std::uint64_t value);
  Report& none(std::string_view key);

  /// The text shortens a long list unless it is to be `whole`.
  Report& integers(std::string_view key, std::span<const std::int64_t> values, bool whole = false);
  /// With `every_bit`, the text has the digits that read back to the same doubles.
  Report& reals(std::string_view key, std::vector<double> values, bool every_bit = false);
  Report& reals(std::string_view key, const std::vector<reference::Enclosure>& values);
  /// The text has a line for each row, with every bit.
  Report& matrix(std::string_view key, Matrix values);
  Report& texts(std::string_view key, std::span<const std::string> values);

  /// Indented in the text.
  Report& object(std::string_view key, Report value);
  /// A table in the text.
  Report& rows(std::string_view key, Rows values);

  /// Puts a remark after the last value, in the text alone.
  Report& remark(std::string_view words);
  /// Shows the last value in the text as these words.
  Report& shown_as(std::string words);
  /// Leaves the last value out of the text.
  Report& unshown();
  /// Adds lines to the end of the text.
  Report& prose(std::string_view lines);

  /// One line, with the remedy.
  Report& warning(std::string message);
  /// A warning that is to be read before the numbers.
  Report& caution(std::string message);

  /// Adds the fields, the prose and the warnings of another.
  Report& append(const Report& other);

  const std::vector<Field>& fields() const { return fields_; }
  /// For a door that takes over a large list.
  std::vector<Field>& fields() { return fields_; }
  /// Requires the key.
  const Value& at(std::string_view key) const;
  const std::vector<std::string>& warnings() const { return warnings_; }
  /// How many of the warnings, from the first on, are cautions.
  std::size_t cautions() const { return cautions_; }

  /// For people.
  std::string to_text() const;

 private:
  Report& add(std::string_view key, Value value, bool in_full = false);

  std::vector<Field> fields_;
  std::string prose_;
  std::vector<std::string> warnings_;
  std::size_t cautions_ = 0;
};

struct Field {
  std::string key;
  Value value;
  /// The rest is for the text.
  bool in_full = false;
  bool is_shown = true;
  std::optional<std::string> shown_as = std::nullopt;
  // NOLINTNEXTLINE(readability-redundant-member-init): lets Field{key, value} pass -Wextra
  std::string remark{};
};

/// The result of a command that judges.
struct Judgement {
  enum class Verdict { holds, fails, undecided };

  Report report;
  /// What is not applicable holds, and what is missing fails.
  Verdict verdict;
};

}  // namespace randlat::api
