#include "api/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "randlat/enclosure.hpp"
#include "randlat/error.hpp"

namespace randlat::api {

Report::Report() = default;
Report::Report(const Report& other) = default;
Report::Report(Report&& other) noexcept = default;
Report& Report::operator=(const Report& other) = default;
Report& Report::operator=(Report&& other) noexcept = default;
Report::~Report() = default;

Report& Report::add(std::string_view key, Value value, bool in_full) {
  if (fields_.empty()) fields_.reserve(8);  // a Field is slow to move
  if (fields_.size() == 8) fields_.reserve(32);
  fields_.push_back({std::string(key), std::move(value), in_full});
  return *this;
}

Report& Report::flag(std::string_view key, bool value) {
  return add(key, Value(std::in_place_type<bool>, value));
}

Report& Report::text(std::string_view key, std::string_view value) {
  return add(key, Value(std::in_place_type<std::string>, value));
}

Report& Report::integer(std::string_view key, const Integer& value) {
  return add(key, Value(std::in_place_type<Integer>, value));
}

Report& Report::real(std::string_view key, const WideDouble& value) {
  if (value.fits_double()) return real(key, value.to_double());
  return add(key, Value(std::in_place_type<WideDouble>, value));
}

Report& Report::real(std::string_view key, double value) {
  if (!std::isfinite(value)) throw Error(fmt::format("{} is past the range of doubles", key));
  return add(key, Value(std::in_place_type<double>, value));
}

Report& Report::real(std::string_view key, const reference::Enclosure& value) {
  return add(key, Value(std::in_place_type<Certified>, value));
}

Report& Report::rational(std::string_view key, const Rational& value) {
  return add(key, Value(std::in_place_type<Rational>, value));
}

Report& Report::seed(std::string_view key, std::uint64_t value) {
  return add(key, Value(std::in_place_type<Seed>, Seed{value}));
}

Report& Report::none(std::string_view key) { return add(key, Value()); }

Report& Report::integers(std::string_view key, std::span<const std::int64_t> values, bool whole) {
  return add(key, Value(std::in_place_type<std::vector<std::int64_t>>, values.begin(), values.end()), whole);
}

Report& Report::reals(std::string_view key, std::vector<double> values, bool every_bit) {
  return add(key, Value(std::in_place_type<std::vector<double>>, std::move(values)), every_bit);
}

Report& Report::reals(std::string_view key, const std::vector<reference::Enclosure>& values) {
  return add(key, Value(std::in_place_type<std::vector<Certified>>, values.begin(), values.end()));
}

Report& Report::matrix(std::string_view key, Matrix values) {
  return add(key, Value(std::in_place_type<Matrix>, std::move(values)), true);
}

Report& Report::texts(std::string_view key, std::span<const std::string> values) {
  return add(key, Value(std::in_place_type<std::vector<std::string>>, values.begin(), values.end()));
}

Report& Report::object(std::string_view key, Report value) {
  return add(key, Value(std::in_place_type<Nested>, std::make_shared<const Report>(std::move(value))));
}

Report& Report::rows(std::string_view key, Rows values) {
  return add(key, Value(std::in_place_type<Rows>, std::move(values)));
}

Report& Report::remark(std::string_view words) {
  fields_.back().remark = words;
  return *this;
}

Report& Report::shown_as(std::string words) {
  fields_.back().shown_as = std::move(words);
  return *this;
}

Report& Report::unshown() {
  fields_.back().is_shown = false;
  return *this;
}

Report& Report::prose(std::string_view lines) {
  prose_ += lines;
  return *this;
}

Report& Report::warning(std::string message) {
  warnings_.push_back(std::move(message));
  return *this;
}

Report& Report::caution(std::string message) {
  warnings_.insert(warnings_.begin() + static_cast<std::ptrdiff_t>(cautions_++), std::move(message));
  return *this;
}

Report& Report::append(const Report& other) {
  fields_.insert(fields_.end(), other.fields_.begin(), other.fields_.end());
  for (std::size_t i = 0; i < other.warnings_.size(); ++i) {
    if (i < other.cautions_) {
      caution(other.warnings_[i]);
    } else {
      warning(other.warnings_[i]);
    }
  }
  return prose(other.prose_);
}

const Value& Report::at(std::string_view key) const {
  const auto found = std::ranges::find(fields_, key, &Field::key);
  if (found == fields_.end()) throw std::out_of_range(fmt::format("the report has no {}", key));
  return found->value;
}

}  // namespace randlat::api
