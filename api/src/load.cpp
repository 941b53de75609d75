#include "api/load.hpp"

#include <utility>

#include "core/files/design_file.hpp"
#include "options/domain.hpp"
#include "options/recipe.hpp"
#include "options/sampling.hpp"
#include "options/space.hpp"
#include "stages/construction.hpp"
#include "stages/model_report.hpp"

namespace randlat::api {
namespace {

Report saved_design_report(const Design& design) {
  Report report;
  report_space(report, design.space());
  report_domain(report, design);
  if (const std::optional<Recipe>& recipe = design.recipe()) {
    report_selection(report, recipe->selection);
    report.integer("max_points", design.max_points()).unshown();
    report.seed("seed", recipe->seed).seed("replicate", recipe->replicate);
    if (recipe->replicate == 0) report.unshown();
  }
  report.integer("modulus", design.lattice().modulus()).integers("z", design.lattice().z());
  report_shifts(report, design, true);
  return report;
}

files::ModelSource saved_source(const files::JsonNode& root) {
  files::ModelSource source;
  const std::optional<files::JsonNode> node = root.find("source");
  if (!node) return source;
  for (const files::JsonValue& member : node->value().children) {
    if (member.kind == files::JsonValue::Kind::string) source[member.key] = member.text;
  }
  return source;
}

}  // namespace

Loaded load(const LoadOptions& options, Monitor& monitor) {
  return run_call(monitor, threads_option(), [&](Call& call) -> Loaded {
    const files::InputFile file = call.read(options.file);
    if (!file.is_json_object())
      file.fail("this is no saved design or model; a lattice file goes to each function by its path");
    const files::JsonFile json(file, files::passed_over_lists());
    if (json.format() != files::model_format) {
      Design design = files::read_design(file);
      Report report = saved_design_report(design);
      report_campaign(report, design);
      return DesignResult{std::move(report), std::move(design)};
    }
    Model model = files::read_model(file);
    Report report = saved_design_report(model.design());
    files::ModelSource source = saved_source(files::JsonNode(file, json.root()));
    if (source.contains("column")) report.text("column", source.at("column"));
    report_model(model, evidence_of(model), read_engine(EngineOptions()), report);
    return ModelResult{std::move(report), std::move(model), std::move(source)};
  });
}

}  // namespace randlat::api
