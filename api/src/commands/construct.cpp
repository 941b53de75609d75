#include <fmt/format.h>

#include "core/files/design_file.hpp"
#include "core/files/lattice_file.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace randlat::api {
namespace {

std::string design_in_format(const Design& design, std::string_view format) {
  if (format == "lattice") return files::lattice_text(design);
  return format == "shiftmod1" ? files::shift_text(design) : files::design_text(design);
}

Status run_construct(const Arguments& arguments) {
  Output output(arguments);
  const std::optional<std::string> format = arguments.choice("--format", {"json", "lattice", "shiftmod1"});
  const bool prints_file = output.takes_standard_output() || (format && !output.is_wanted());
  if (prints_file && arguments.has("--json"))
    throw Error("--format with --json needs -o FILE for the design");
  const Space space = read_space(arguments);
  const Recipe recipe = read_recipe(arguments);
  const Settings settings(arguments);

  Report report;
  report_engine(report, settings.engine);
  const Design design = construct_design(space, recipe, settings, report);
  if (output.is_wanted() || prints_file) {
    output.file().write(design_in_format(design, format.value_or("json")));
    output.file().commit();
  }
  if (!prints_file) {
    print(report, arguments);
  } else if (!arguments.has("--seed")) {
    tell(fmt::format("the seed is {}", recipe.seed));
  }
  return Status::done;
}

}  // namespace

Command construct_command() {
  return {"construct", "Draw a design: the number of points N, the vector z and a shift",
          "randlat construct --max-points 4096 --dim 5 --weights j^-2 -o design.json",
          join({space_options(),
                recipe_options(),
                {output_option("Save the design"),
                 {"--format", "FORMAT", "json (default); or lattice or shiftmod1, for other tools"}},
                engine_options(),
                common_options()}),
          run_construct};
}

}  // namespace randlat::api
