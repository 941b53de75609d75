// randlat._native, which _native.pyi describes.

#include <nanobind/stl/complex.h>

#include <complex>
#include <cstdint>
#include <vector>

#include "commands.hpp"
#include "conversion.hpp"
#include "core/basis.hpp"
#include "core/files/design_file.hpp"
#include "core/files/output_file.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/stop.hpp"

namespace randlat::python {
namespace {

/// Returns work(), which is no command but may be long.
template <class Work>
auto outside(const Work& work) {
  return without_gil([&] {
    const StopScope scope([] { run_with_gil(handle_signals); });
    return guarded(work);
  });
}

template <class Write>
void save_file(nb::handle path, const Write& write) {
  const std::string name = from_bytes(path);
  outside([&] {
    files::OutputFile file(name);
    write(file);
    file.commit();
  });
}

/// 0, and then each term. One that has a frequency h is followed by −h, with the same degrees.
std::vector<std::int64_t> dense_frequencies(const Model& model) {
  const IndexSet& set = model.index_set();
  const Domain& domain = model.design().domain();
  const std::size_t dimension = model.design().space().dimension();
  limits::require_memory(8 * static_cast<double>(model.term_count() * dimension),
                         "an array of these frequencies",
                         "save the model, whose file lists their nonzero entries alone");
  std::vector<std::int64_t> rows(model.term_count() * dimension);
  std::size_t start = dimension;
  for (std::size_t i = 0; i < set.pair_count(); ++i) {
    check_stop_at(i);
    const bool is_pair = has_fourier_entry(domain, set.pair(i));
    for (const auto [j, value] : set.pair(i)) {
      rows[start + j] = value;
      if (is_pair) rows[start + dimension + j] = domain.variable(j).basis == Basis::fourier ? -value : value;
    }
    start += is_pair ? 2 * dimension : dimension;
  }
  return rows;
}

std::vector<std::complex<double>> all_coefficients(const Model& model) {
  std::vector<std::complex<double>> all = {model.constant()};
  all.reserve(model.index_set().size());
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    all.push_back(model.coefficients()[i]);
    if (has_fourier_entry(model.design().domain(), model.index_set().pair(i)))
      all.push_back(std::conj(all.back()));
  }
  return all;
}

void bind_design(nb::module_& module) {
  nb::class_<Design>(module, "Design")
      .def("text",
           [](const Design& design) { return to_bytes(guarded([&] { return files::design_text(design); })); })
      .def("batch",
           [](const Design& design, Residue first, Residue last) {
             return to_array(points(design, first, last),
                             {static_cast<std::size_t>(last - first), design.space().dimension()});
           })
      .def("save", [](const Design& design, nb::handle path) {
        save_file(path, [&](files::OutputFile& file) { file.write(files::design_text(design)); });
      });
}

void bind_model(nb::module_& module) {
  nb::class_<SharedModel>(module, "Model")
      .def("text",
           [](const SharedModel& held) {
             return to_bytes(outside([&] { return files::model_text(*held.model, held.source); }));
           })
      .def("save",
           [](const SharedModel& held, nb::handle path) {
             save_file(path, [&](files::OutputFile& file) { write_model(file, *held.model, held.source); });
           })
      .def("design", [](const SharedModel& held) { return Design(held.model->design()); })
      .def("has_terms_of",
           [](const SharedModel& held, const SharedModel& other) {
             const Model& a = *held.model;
             const Model& b = *other.model;
             return a.estimator() == b.estimator() && a.rule() == b.rule() && a.constant() == b.constant() &&
                    a.index_set() == b.index_set() && a.coefficients() == b.coefficients() &&
                    a.values() == b.values();
           })
      .def("frequencies",
           [](const SharedModel& held) {
             const Model& model = *held.model;
             return to_array(outside([&] { return dense_frequencies(model); }),
                             {model.term_count(), model.design().space().dimension()});
           })
      .def("coefficients", [](const SharedModel& held) {
        return to_array(outside([&] { return all_coefficients(*held.model); }), {held.model->term_count()});
      });
}

void bind_report(nb::module_& module) {
  nb::class_<api::Report>(module, "Report")
      .def("__str__",
           [](const api::Report& report) { return to_str(guarded([&] { return report.to_text(); })); })
      .def("result", to_result)
      .def("field", [](nb::handle report, nb::handle key) { return field_of(report, from_bytes(key)); })
      .def("warnings", [](const api::Report& report) {
        nb::list all;
        for (const std::string& warning : report.warnings()) all.append(to_str(warning));
        return all;
      });
}

/// An Error leaves as Refusal(message, is_undecided), in the shell's words.
void bind_refusal(nb::module_& module) {
  PyObject* const refusal = PyErr_NewException("randlat._native.Refusal", nullptr, nullptr);
  module.attr("Refusal") = nb::borrow(refusal);
  nb::register_exception_translator(
      [](const std::exception_ptr& thrown, void* type) {
        try {
          std::rethrow_exception(thrown);
        } catch (const Error& error) {
          const nb::tuple arguments =
              nb::make_tuple(to_str(error.what()), error.kind() == Error::Kind::undecided);
          PyErr_SetObject(static_cast<PyObject*>(type), arguments.ptr());
        }
      },
      refusal);
}

}  // namespace
}  // namespace randlat::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): nanobind's signature
NB_MODULE(_native, module) {
  using namespace randlat::python;
  // A daemon thread, or the traceback of an uncaught error, may hold a design to the end.
  nb::set_leak_warnings(false);
  module.attr("version") = RANDLAT_VERSION;
  import_classes();
  bind_refusal(module);
  bind_design(module);
  bind_model(module);
  bind_report(module);
  bind_commands(module);
}
