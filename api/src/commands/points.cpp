#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/threads.hpp"
#include "design_input.hpp"
#include "file_access.hpp"
#include "options.hpp"
#include "range.hpp"

namespace randlat::api {
namespace {

/// Calls take(points) on blocks of bounded size, in order.
void stream_points(const Design& design, IndexRange range, const Execution& execution,
                   const std::function<void(std::span<const double>)>& take) {
  const auto [first, last] = range;
  const Residue block = 1 + (1 << 14) / static_cast<Residue>(design.lattice().dimension());
  for (Residue k = first; k < last; k += block) {
    report_progress(execution, static_cast<double>(k - first) / static_cast<double>(last - first));
    take(points(design, k, std::min(k + block, last)));
  }
}

Status run_points(const Arguments& arguments) {
  arguments.exclusive("--json", "-o");
  Output output(arguments);
  const files::TableWriter::Format format = read_table_format(arguments);
  const Design design = read_design(arguments, read_lattice(arguments, arguments.text("DESIGN")));
  const Residue modulus = design.lattice().modulus();
  const std::size_t dimension = design.lattice().dimension();
  const IndexRange range =
      arguments.parsed("--range", [&](std::string_view text) { return parse_index_range(text, modulus); })
          .value_or(IndexRange(0, modulus));
  files::OutputFile& file = output.file();
  // On standard output, a bar would mix with the points.
  const Execution execution =
      file.path() == "-" ? Execution{read_threads(arguments)} : read_execution(arguments, "writing");
  if (arguments.has("--json")) {
    const char* separator = "";
    file.write(R"({"points":[)");
    stream_points(design, range, execution, [&](std::span<const double> block) {
      for (; !block.empty(); block = block.subspan(dimension)) {
        file.write(
            fmt::format("{}[{}]", std::exchange(separator, ","), fmt::join(block.first(dimension), ",")));
      }
    });
    file.write("]}\n");
  } else {
    files::TableWriter writer(file, format, static_cast<std::size_t>(range.second - range.first), dimension);
    stream_points(design, range, execution, [&](std::span<const double> block) { writer.append(block); });
  }
  file.commit();
  return Status::done;
}

}  // namespace

Command points_command() {
  return {"points", "List a design's points, one a line, in the order k = 0 ... N-1",
          "randlat points design.json -o points.csv\nrandlat points --modulus 101 --z 1,39 --range 0:10",
          join({{{"DESIGN", "", "A saved design or model, a lattice file, or a list of z"}},
                lattice_options(),
                {shift_option(), {"--range", "A:B", "Only the points with A <= k < B"}},
                table_options(),
                common_options()}),
          run_points};
}

}  // namespace randlat::api
