#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "randlat/enclosure.hpp"
#include "randlat/rational.hpp"
#include "randlat/wide_double.hpp"

namespace randlat::api {

class Arguments;

/// A command's result: named values in order, printed as one JSON object or as a short text.
class Report {
 public:
  Report();
  Report(Report&& other) noexcept;
  Report& operator=(Report&& other) noexcept;
  ~Report();

  Report& flag(std::string_view key, bool value);
  Report& text(std::string_view key, std::string_view value);
  /// Past 2^53, JSON has null and `key_decimal`.
  Report& integer(std::string_view key, const Integer& value);
  /// Outside the range of doubles, JSON has null and `key_decimal`.
  Report& real(std::string_view key, const WideDouble& value);
  /// Requires a finite value.
  Report& real(std::string_view key, double value);
  /// The same, and `key_enclosure` with the two ends. The text has the digits that were asked for.
  Report& real(std::string_view key, const reference::Enclosure& value);
  /// As a string, `p/q`.
  Report& rational(std::string_view key, const Rational& value);
  /// As a string.
  Report& seed(std::string_view key, std::uint64_t value);
  /// null in JSON, `none` in the text.
  Report& none(std::string_view key);

  /// The text shortens a long list unless it is to be `whole`.
  Report& integers(std::string_view key, std::span<const std::int64_t> values, bool whole = false);
  /// With `every_bit`, the text too has the digits that read back to the same doubles.
  Report& reals(std::string_view key, std::span<const double> values, bool every_bit = false);
  /// With `key_enclosure`, an array of pairs. A value past the range of doubles is null.
  Report& reals(std::string_view key, std::span<const reference::Enclosure> values);
  Report& texts(std::string_view key, std::span<const std::string> values);

  /// A nested object; indented in the text.
  Report& object(std::string_view key, Report value);
  /// An array of objects; a table in the text.
  Report& rows(std::string_view key, std::vector<Report> values);

  /// Puts a remark after the last value, in the text alone.
  Report& remark(std::string_view words);
  /// Shows the last value in the text as these words.
  Report& shown_as(std::string words);
  /// Leaves the last value out of the text.
  Report& json_only();

  /// For standard error, after the report.
  Report& warning(std::string message);
  const std::vector<std::string>& warnings() const;

  /// One line.
  std::string to_json() const;
  std::string to_text() const;

 private:
  struct Contents;
  std::unique_ptr<Contents> contents_;
};

/// Prints the report to standard output, as JSON under --json, and then its warnings.
void print(const Report& report, const Arguments& arguments);

}  // namespace randlat::api
