#include "core/files/columns.hpp"
#include "enclosure_text.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "steps.hpp"

namespace randlat::api {
namespace {

using ValueFormat = files::TableWriter::Format;

void write_values(files::OutputFile& file, ValueFormat format, std::span<const double> values) {
  files::TableWriter(file, format, values.size(), files::TableWriter::flat).append(values);
}

void write_values(files::OutputFile& file, ValueFormat format, std::span<const reference::Enclosure> values) {
  std::vector<double> rounded;
  for (const reference::Enclosure& value : values) {
    if (format == ValueFormat::npy) {
      rounded.push_back(value.value().to_double());
    } else {
      file.write(show_middle(value) + '\n');
    }
  }
  if (format == ValueFormat::npy) write_values(file, format, rounded);
}

Status run_eval(const Arguments& arguments) {
  Output output(arguments);
  const Settings settings(arguments);
  const ValueFormat format = read_table_format(arguments);
  const bool json = arguments.has("--json");
  if (format == ValueFormat::npy && !json)
    arguments.forbid({"--digits"}, "on a .npy file, which holds doubles");
  const std::string model_path = arguments.require("MODEL", "a model that fit or approx saved");
  const std::string points_path = arguments.require("POINTS", "a file of one point a line");
  const Model model = files::read_model(read_input(model_path));
  const std::vector<double> points =
      files::read_points(read_input(points_path), model.design().space().dimension());

  const auto deliver = [&](const auto& values) {
    if (output.is_wanted() || !json) {
      write_values(output.file(), format, values);
      output.file().commit();
    }
    if (json) print(Report().reals("values", values), arguments);
  };
  const Execution execution = settings.execution("evaluating");
  if (settings.engine == Engine::fast) {
    deliver(fast::evaluate(model, points, execution));
  } else {
    deliver(reference::evaluate(model, points, settings.digits, execution));
  }
  return Status::done;
}

}  // namespace

Command eval_command() {
  return {"eval", "Evaluate a model at any real points", "randlat eval model.json points.csv",
          join({{{"MODEL", "", "A model that fit or approx saved"},
                 {"POINTS", "", "One point a row; text or .npy"}},
                table_options(),
                engine_options(),
                common_options()}),
          run_eval};
}

}  // namespace randlat::api
