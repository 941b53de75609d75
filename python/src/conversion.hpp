#pragma once

// Python's objects as api's options, and api's reports as Python's objects.

#include <nanobind/ndarray.h>

#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "api/option.hpp"
#include "api/report.hpp"
#include "core/files/model_file.hpp"
#include "interpreter.hpp"

namespace randlat::python {

/// What a `randlat.Model` holds.
struct SharedModel {
  std::shared_ptr<const Model> model;
  files::ModelSource source;
};

using Doubles = nb::ndarray<const double, nb::c_contig, nb::device::cpu>;

/// Looks up the classes that reports are made of.
void import_classes();

/// Bytes that are no UTF-8 are escaped as in the name of a file.
nb::str to_str(std::string_view text);
nb::bytes to_bytes(std::string_view text);
std::string from_bytes(nb::handle bytes);

/// `given` has the shell's names as its keys. A value is a word as bytes, a list of words, a file as a tuple
/// of its name and its bytes, an array of doubles, a design or a model. It must outlive the options.
void fill_options(const api::OptionList& options, const nb::dict& given);

/// The `randlat.Result` of a bound api::Report. Its arrays are views of the report, which they keep.
nb::object to_result(nb::handle report);

/// One of its values alone; None if there is no such key.
nb::object field_of(nb::handle report, std::string_view key);

/// An array that takes over the entries.
template <class Entry>
nb::object to_array(std::vector<Entry> entries, std::initializer_list<std::size_t> shape) {
  auto* kept = new std::vector<Entry>(std::move(entries));
  const nb::capsule owner(kept,
                          [](void* vector) noexcept { delete static_cast<std::vector<Entry>*>(vector); });
  return nb::ndarray<nb::numpy, Entry>(kept->data(), shape, owner).cast();
}

}  // namespace randlat::python
