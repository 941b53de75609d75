#include "api/commands/vectors.hpp"

#include "conformance/vectors.hpp"

namespace randlat::api {

VectorsResult vectors(const VectorsOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](const Call& call) -> VectorsResult {
    VectorsResult result{{}, conformance::vectors_text(call.stage("solving"))};
    result.report.integer("cases", conformance::catalogue().size());
    return result;
  });
}

}  // namespace randlat::api
