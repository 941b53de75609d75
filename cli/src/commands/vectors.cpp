#include "proofs-check/src/conformance/vectors.hpp"

#include "cli/src/file_access.hpp"
#include "cli/src/options.hpp"

namespace randlat::cli {
namespace {

Status run_vectors(const Arguments& arguments) {
  Output output(arguments);
  output.file().write(conformance::vectors_text(read_execution(arguments, "solving")));
  output.file().commit();
  if (output.is_wanted() && !output.takes_standard_output()) {
    print(Report().integer("cases", conformance::catalogue().size()), arguments);
  }
  return Status::done;
}

}  // namespace

Command vectors_command() {
  return {"vectors", "Write the conformance vectors: cases with the reference's answers, as JSON",
          "randlat vectors -o vectors.json",
          join({{output_option("Write to this file in place of standard output")}, common_options()}),
          run_vectors};
}

}  // namespace randlat::cli
