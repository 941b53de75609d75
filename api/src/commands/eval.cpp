#include "api/commands/eval.hpp"

#include <memory>
#include <utility>

#include "core/files/model_file.hpp"
#include "options/engine.hpp"
#include "options/samples.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {

Report eval(const EvalOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    const EngineChoice engine = read_engine(options.engine);
    options.model.require("a model that fit or approx saved");
    options.points.require("a file of one point a line");
    using SharedModel = std::shared_ptr<const Model>;
    const auto* held = options.model.holds<SharedModel>();
    const SharedModel model =
        held != nullptr ? *held : std::make_shared<const Model>(files::read_model(call.read(options.model)));
    const Design& design = model->design();
    const std::vector<double> points =
        read_points(call, options.points, design.space().dimension(), design.domain());

    Report report;
    warn_of_points_outside(design, points, report);
    const Execution execution = call.stage("evaluating");
    if (engine.is_fast()) {
      report.reals("values", fast::evaluate(*model, points, execution));
    } else {
      report.reals("values", reference::evaluate(*model, points, engine.digits, execution));
    }
    return report;
  });
}

}  // namespace randlat::api
