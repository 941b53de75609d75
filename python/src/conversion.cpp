#include "conversion.hpp"

#include <algorithm>
#include <variant>

#include "core/guard.hpp"

namespace randlat::python {
namespace {

/// Held for the life of the process.
struct {
  nb::handle fraction, decimal, enclosure, result, array;
} classes;

nb::handle import_name(const char* module, const char* name) {
  return nb::object(nb::module_::import_(module).attr(name)).release();
}

nb::object checked(PyObject* object) {
  if (object == nullptr) throw nb::python_error();
  return nb::steal(object);
}

void fill_option(api::Option& option, nb::handle value) {
  if (nb::isinstance<nb::bytes>(value)) {
    option.set(from_bytes(value));
  } else if (nb::isinstance<nb::list>(value)) {
    for (const nb::handle word : value) option.words.push_back(from_bytes(word));
  } else if (nb::isinstance<nb::tuple>(value)) {
    const std::string name = from_bytes(value[0]);
    const auto bytes = nb::cast<nb::bytes>(value[1]);
    option.held = without_gil([&, text = std::string_view(bytes.c_str(), bytes.size())] {
      return guarded([&] { return files::InputFile(name, std::string(text)); });
    });
  } else if (nb::isinstance<Design>(value)) {
    option.held = nb::cast<const Design&>(value);
  } else if (nb::isinstance<SharedModel>(value)) {
    option.held = nb::cast<const SharedModel&>(value).model;
  } else {
    const auto array = nb::cast<Doubles>(value, false);
    option.held =
        api::Array{{array.data(), array.size()}, {array.shape_ptr(), array.shape_ptr() + array.ndim()}};
  }
}

nb::object fields_of(const api::Report& report, nb::handle owner);

struct ToPython {
  nb::handle owner;

  nb::object operator()(std::monostate /*none*/) const { return nb::none(); }
  nb::object operator()(bool value) const { return nb::bool_(value); }
  nb::object operator()(const std::string& value) const { return to_str(value); }
  nb::object operator()(api::Seed seed) const { return nb::int_(seed.value); }
  nb::object operator()(double value) const { return nb::float_(value); }
  nb::object operator()(const api::Nested& value) const { return fields_of(*value, owner); }
  nb::object operator()(const api::Report& row) const { return fields_of(row, owner); }
  nb::object operator()(const std::vector<std::int64_t>& values) const { return view(values); }
  nb::object operator()(const std::vector<double>& values) const { return view(values); }

  nb::object operator()(const Integer& value) const {
    const mpz_srcptr number = value.backend().data();
    if (mpz_fits_slong_p(number) != 0) return nb::int_(mpz_get_si(number));
    // Python refuses long decimals.
    std::string digits(mpz_sizeinbase(number, 16) + 2, '\0');
    return checked(PyLong_FromString(mpz_get_str(digits.data(), 16, number), nullptr, 16));
  }

  nb::object operator()(const Rational& value) const {
    return classes.fraction((*this)(Integer(numerator(value))), (*this)(Integer(denominator(value))));
  }

  nb::object operator()(const WideDouble& value) const {
    if (value.fits_double()) return nb::float_(value.to_double());
    return classes.decimal(to_str(value.to_decimal()));
  }

  nb::object operator()(const api::Certified& value) const {
    return classes.enclosure(to_str(value.lower), to_str(value.upper), value.value.to_double(),
                             to_str(value.shown()));
  }

  nb::object operator()(const std::vector<api::Certified>& values) const {
    return classes.array(list_of(values), "O");
  }

  template <class Item>
  nb::object operator()(const std::vector<Item>& values) const {
    return list_of(values);
  }

  template <class Item>
  nb::list list_of(const std::vector<Item>& values) const {
    nb::list items;
    for (const Item& value : values) items.append((*this)(value));
    return items;
  }

  template <class Entry>
  nb::object view(const std::vector<Entry>& values) const {
    // Nothing but Python holds the report.
    return nb::ndarray<nb::numpy, Entry>(const_cast<Entry*>(values.data()), {values.size()}, owner).cast();
  }
};

nb::object fields_of(const api::Report& report, nb::handle owner) {
  nb::object result = classes.result();
  for (const api::Field& field : report.fields()) {
    result[to_str(field.key)] = std::visit(ToPython{owner}, field.value);
  }
  return result;
}

}  // namespace

void import_classes() {
  classes = {import_name("fractions", "Fraction"), import_name("decimal", "Decimal"),
             import_name("randlat._enclosure", "Enclosure"), import_name("randlat._result", "Result"),
             import_name("numpy", "array")};
}

nb::str to_str(std::string_view text) {
  // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the size is given
  return nb::borrow<nb::str>(checked(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "surrogateescape")));
}

nb::bytes to_bytes(std::string_view text) { return nb::bytes(text.data(), text.size()); }

std::string from_bytes(nb::handle bytes) {
  const auto held = nb::cast<nb::bytes>(bytes);
  return {held.c_str(), held.size()};
}

void fill_options(const api::OptionList& options, const nb::dict& given) {
  for (const auto [key, value] : given) {
    const std::string_view name = nb::cast<const char*>(key);
    const auto option = std::ranges::find(options, name, &api::Option::name);
    if (option == options.end()) throw nb::key_error(std::string(name).c_str());
    fill_option(**option, value);
  }
}

nb::object to_result(nb::handle report) {
  nb::object result = fields_of(nb::cast<const api::Report&>(report), report);
  result.attr("_report") = report;
  return result;
}

nb::object field_of(nb::handle report, std::string_view key) {
  const std::vector<api::Field>& fields = nb::cast<const api::Report&>(report).fields();
  const auto field = std::ranges::find(fields, key, &api::Field::key);
  return field == fields.end() ? nb::none() : std::visit(ToPython{report}, field->value);
}

}  // namespace randlat::python
