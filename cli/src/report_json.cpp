#include "report_json.hpp"

#include <nlohmann/json.hpp>

#include <variant>

namespace randlat::cli {
namespace {

using Json = nlohmann::ordered_json;

Json json_of(const api::Report& report);

Json ends_of(const api::Certified& value) { return Json::array({value.lower, value.upper}); }

/// Writes one field into an object.
struct AddMember {
  Json& object;
  const std::string& key;

  void operator()(std::monostate /*none*/) const { object[key] = nullptr; }
  void operator()(bool value) const { object[key] = value; }
  void operator()(const std::string& value) const { object[key] = value; }
  void operator()(const Rational& value) const { object[key] = to_string(value); }
  void operator()(api::Seed seed) const { object[key] = std::to_string(seed.value); }
  void operator()(double value) const { object[key] = value; }
  void operator()(const api::Nested& value) const { object[key] = json_of(*value); }

  void operator()(const Integer& value) const {
    if (abs(value) > Integer(1) << 53) {
      as_decimal(value.str());
    } else {
      object[key] = value.convert_to<std::int64_t>();
    }
  }

  void operator()(const WideDouble& value) const {
    if (value.fits_double()) {
      object[key] = value.to_double();
    } else {
      as_decimal(value.to_decimal());
    }
  }

  void operator()(const api::Certified& value) const {
    (*this)(value.value);
    object[key + "_enclosure"] = ends_of(value);
  }

  void operator()(const std::vector<api::Certified>& values) const {
    Json middles = Json::array();
    Json ends = Json::array();
    for (const api::Certified& value : values) {
      middles.push_back(value.value.fits_double() ? Json(value.value.to_double()) : Json());
      ends.push_back(ends_of(value));
    }
    object[key] = std::move(middles);
    object[key + "_enclosure"] = std::move(ends);
  }

  void operator()(const api::Rows& rows) const {
    Json& array = object[key] = Json::array();
    for (const api::Report& row : rows) array.push_back(json_of(row));
  }

  template <class Item>
  void operator()(const std::vector<Item>& values) const {
    object[key] = Json::array_t(values.begin(), values.end());
  }

  void as_decimal(const std::string& decimal) const {
    object[key] = nullptr;
    object[key + "_decimal"] = decimal;
  }
};

Json json_of(const api::Report& report) {
  Json object = Json::object();
  for (const api::Field& field : report.fields()) std::visit(AddMember{object, field.key}, field.value);
  return object;
}

}  // namespace

std::string to_json(const api::Report& report) {
  return json_of(report).dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace randlat::cli
