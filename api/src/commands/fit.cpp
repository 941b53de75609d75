#include "api/commands/fit.hpp"

#include <string>
#include <utility>

#include "core/excerpt.hpp"
#include "options/domain.hpp"
#include "options/fit_rule.hpp"
#include "options/samples.hpp"
#include "options/sampling.hpp"
#include "options/space.hpp"
#include "stages/fitting.hpp"
#include "stages/model_report.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

/// Where it cannot be read, the two files may have changed places.
Design read_design_to_fit(Call& call, const FitOptions& options) {
  const auto is_named_json = [](const Option& file) { return file.text().value_or("").ends_with(".json"); };
  try {
    return read_sampled_design(call, options.lattice, options.shift, options.sampling);
  } catch (const Error& error) {
    if (!is_named_json(options.values) || !options.lattice.file.given() ||
        is_named_json(options.lattice.file))
      throw;
    throw Error(std::string(error.what()) + "; note that the design comes first, and then the values");
  }
}

Model fit_output(const Call& call, const Design& design, std::span<const double> values, const FitRule& rule,
                 const EngineChoice& engine, Report& report) {
  Model model = examine_and_fit(call, design, values, rule, engine, report);
  report_model(model, evidence_of(model, values), engine, report);
  return model;
}

/// Each output's own result repeats what `shared` says of the design. The text says that once.
FitResult fit_outputs(const Call& call, const Design& design, const std::vector<OutputValues>& outputs,
                      const FitRule& rule, const EngineChoice& engine, const Report& shared) {
  FitResult result{shared, std::nullopt, {}};
  Rows rows;
  for (const OutputValues& output : outputs) {
    const std::string column = "column " + excerpt(output.name);
    Report own;
    own.text("column", output.name);
    Model model = blame(column, [&] { return fit_output(call, design, output.values, rule, engine, own); });
    for (std::size_t i = 0; i < own.warnings().size(); ++i) {
      if (i < own.cautions()) {
        result.report.caution(column + ": " + own.warnings()[i]);
      } else {
        result.report.warning(column + ": " + own.warnings()[i]);
      }
    }
    result.report.prose("\n" + own.to_text());
    rows.push_back(Report(shared).append(own));
    result.outputs.push_back({rows.back(), std::move(model), {{"column", output.name}}});
  }
  result.report.rows("outputs", std::move(rows)).unshown();
  return result;
}

}  // namespace

FitResult fit(const FitOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> FitResult {
    const EngineChoice engine = read_engine(options.engine);
    const GivenRule asked(options.estimator, options.index_set);
    if (!options.values.given())
      throw Error("a file is missing: give a design, and then a file of one value a point");
    const Design design = read_design_to_fit(call, options);
    const FitRule rule = asked.for_design(design);

    Report report;
    report_engine(report, engine);
    report_space(report, design.space());
    if (!is_plain(design)) report_domain(report, design);
    report.integer("modulus", design.lattice().modulus());
    warn_of_design(design, report);

    const auto check_and_read = [&] {
      require_feasible_fit(design.space(), design.domain(), design.max_points(), design.shifts().size(), rule,
                           engine);
      return read_outputs(call, options.values, design, options.samples,
                          rule.estimator() == Estimator::least_squares);
    };
    const auto fit_one = [&](std::span<const double> values) -> FitResult {
      Model model = fit_output(call, design, values, rule, engine, report);
      return {std::move(report), std::move(model), {}};
    };
    // The fast lattice rule is one transform, beside which even these checks count. It begins with the same
    // ones, so they are made only if it refuses, for their messages name the options.
    const auto in_place = values_in_place(options.values, design, options.samples);
    if (in_place && engine.is_fast() && rule.estimator() == Estimator::lattice_rule) {
      try {
        return fit_one(*in_place);
      } catch (const Error&) {
        check_and_read();
        throw;
      }
    }
    const files::OutputColumns columns = check_and_read();
    if (columns.is_list) return fit_outputs(call, design, columns.outputs, rule, engine, report);
    return fit_one(columns.outputs.front().values);
  });
}

}  // namespace randlat::api
