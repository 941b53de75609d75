#include "conformance/vectors.hpp"

#include "file_access.hpp"
#include "options.hpp"

namespace randlat::api {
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

}  // namespace randlat::api
