#include "api/commands/vectors.hpp"

#include <utility>

#include "options/vector_scope.hpp"

namespace randlat::api {

VectorsResult vectors(const VectorsOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](const Call& call) -> VectorsResult {
    conformance::VectorFile file = conformance::vector_file(
        read_scope(options.set, options.level, options.kinds), call.stage("solving"));
    if (file.cases == 0) throw Error("--set, --level and --kinds leave no case");
    VectorsResult result{{}, std::move(file.text)};
    result.report.integer("cases", file.cases);
    return result;
  });
}

}  // namespace randlat::api
