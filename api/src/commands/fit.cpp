#include "core/files/columns.hpp"
#include "design_input.hpp"
#include "steps.hpp"

namespace randlat::api {
namespace {

Status run_fit(const Arguments& arguments) {
  Output output(arguments);
  const Settings settings(arguments);
  const IndexRule rule = read_index_rule(arguments);
  std::optional<std::string> design_path = arguments.text("DESIGN");
  std::optional<std::string> values_path = arguments.text("VALUES");
  if (arguments.has("--z") && !values_path) std::swap(design_path, values_path);
  if (!values_path) throw Error("a file is missing: give a design, and then a file of one value a point");
  const Design design = read_design(arguments, read_lattice(arguments, design_path));
  require_feasible_fit(design.space(), design.max_points(), rule, settings);
  const std::vector<double> values = files::read_values(read_input(*values_path), design);

  Report report;
  report_engine(report, settings.engine);
  report_space(report, design.space());
  report.integer("modulus", design.lattice().modulus());
  const Model model = fit_model(design, values, rule, settings, report);
  deliver_model(model, {}, output, report, arguments);
  return Status::done;
}

}  // namespace

Command fit_command() {
  return {"fit", "Fit a model to a function's values at a design's points",
          "randlat fit design.json values.csv --index-set distinct -o model.json",
          join({{{"DESIGN", "", "A saved design or model, a lattice file, or a list of z; left out with --z"},
                 {"VALUES", "", "One value a point, alone or as a column after the points; text or .npy"}},
                design_options(),
                {index_set_option(), output_option("Save the model")},
                engine_options(),
                common_options()}),
          run_fit};
}

}  // namespace randlat::api
