#include "commands.hpp"

#include <utility>
#include <variant>

#include "api/commands/approx.hpp"
#include "api/commands/bounds.hpp"
#include "api/commands/candidates.hpp"
#include "api/commands/check.hpp"
#include "api/commands/construct.hpp"
#include "api/commands/criterion.hpp"
#include "api/commands/eval.hpp"
#include "api/commands/experiment.hpp"
#include "api/commands/fit.hpp"
#include "api/commands/omega.hpp"
#include "api/commands/points.hpp"
#include "api/commands/rate.hpp"
#include "api/commands/rmse.hpp"
#include "api/commands/vectors.hpp"
#include "api/commands/verify.hpp"
#include "api/commands/worst_case_error.hpp"
#include "api/experiment_shares.hpp"
#include "api/load.hpp"
#include "callbacks.hpp"
#include "conversion.hpp"
#include "core/limits.hpp"

namespace randlat::python {
namespace {

struct PointTable {
  api::Report report;
  std::vector<double> entries;
  std::size_t dimension;
};

PointTable collect_points(const api::PointsOptions& options, api::Monitor& monitor) {
  struct Collector final : api::PointSink {
    void begin(std::size_t count, std::size_t columns, std::span<const std::string> /*names*/) override {
      limits::require_memory(8 * static_cast<double>(count * columns), "holding these points",
                             "take a part of them, with --range");
      entries.reserve(count * columns);
      dimension = columns;
    }
    void append(std::span<const double> block) override {
      entries.insert(entries.end(), block.begin(), block.end());
    }
    std::vector<double> entries;
    std::size_t dimension = 1;
  } sink;
  api::Report report = api::points(options, monitor, sink);
  return {std::move(report), std::move(sink.entries), sink.dimension};
}

nb::tuple hand_over(api::Report report, const nb::object& product = nb::none()) {
  return nb::make_tuple(std::move(report), product);
}

nb::tuple hand_over(api::Judgement found) {
  return hand_over(std::move(found.report), nb::bool_(found.verdict == api::Judgement::Verdict::holds));
}

nb::tuple hand_over(api::DesignResult found) {
  return hand_over(std::move(found.report), nb::cast(std::move(found.design)));
}

nb::tuple hand_over(api::ModelResult found) {
  SharedModel model{std::make_shared<const Model>(std::move(found.model)), std::move(found.source)};
  return hand_over(std::move(found.report), nb::cast(std::move(model)));
}

/// Several outputs are a list of their reports and models.
nb::tuple hand_over(api::FitResult found) {
  if (found.model) return hand_over(api::ModelResult{std::move(found.report), std::move(*found.model), {}});
  nb::list outputs;
  for (api::ModelResult& output : found.outputs) outputs.append(hand_over(std::move(output)));
  return hand_over(std::move(found.report), outputs);
}

nb::tuple hand_over(api::Loaded found) {
  return std::visit([](auto& result) { return hand_over(std::move(result)); }, found);
}

nb::tuple hand_over(api::VectorsResult found) {
  return hand_over(std::move(found.report), to_bytes(found.text));
}

nb::tuple hand_over(PointTable table) {
  const std::size_t count = table.entries.size() / table.dimension;
  return hand_over(std::move(table.report), to_array(std::move(table.entries), {count, table.dimension}));
}

const char* kind_name(api::Option::Kind kind) {
  switch (kind) {
    case api::Kind::flag:
      return "flag";
    case api::Kind::word:
      return "word";
    case api::Kind::number:
      return "number";
    case api::Kind::list:
      return "list";
    case api::Kind::path:
      return "path";
    case api::Kind::input:
      return "input";
    case api::Kind::words:
      return "words";
  }
  return "";
}

nb::list describe(const api::OptionList& options) {
  nb::list all;
  for (const api::Option* option : options) {
    all.append(nb::make_tuple(to_str(option->name), kind_name(option->kind), to_str(option->help)));
  }
  return all;
}

template <class Options, class Result>
void bind(nb::module_& module, const char* name, Result (*command)(const Options&, api::Monitor&)) {
  module.attr("options")[name] = describe(Options().list());
  const auto run = [command](const nb::dict& given, nb::handle progress, [[maybe_unused]] nb::handle helper) {
    Options options;
    fill_options(options.list(), given);
    if constexpr (requires { attach(options, helper); }) attach(options, helper);
    Watcher watcher(progress);
    return hand_over(without_gil([&] { return command(options, watcher); }));
  };
  module.attr("commands")[name] = nb::cpp_function(run, nb::arg(), nb::arg().none(), nb::arg().none());
}

}  // namespace

void bind_commands(nb::module_& module) {
  module.attr("options") = nb::dict();
  module.attr("commands") = nb::dict();
  bind(module, "approx", api::approx);
  bind(module, "bounds", api::bounds);
  bind(module, "candidates", api::candidates);
  bind(module, "check", api::check);
  bind(module, "construct", api::construct);
  bind(module, "criterion", api::criterion);
  bind(module, "eval", api::eval);
  bind(module, "experiment", api::experiment);
  bind(module, "fit", api::fit);
  bind(module, "omega", api::omega);
  bind(module, "points", collect_points);
  bind(module, "rate", api::rate);
  bind(module, "rmse", api::rmse);
  bind(module, "vectors", api::vectors);
  bind(module, "verify", api::verify);
  bind(module, "worst-case-error", api::worst_case_error);
  // These two are no commands of the shell.
  bind(module, "load", api::load);
  bind(module, "share", api::sample_share);
}

}  // namespace randlat::python
