#include "tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "api/commands/eval.hpp"
#include "api/commands/points.hpp"
#include "core/files/json_file.hpp"
#include "output.hpp"

namespace randlat::cli {
namespace {

using Format = files::TableWriter::Format;

/// Writes the points as they come: as a table, or under --json as one object.
class PointWriter final : public api::PointSink {
 public:
  explicit PointWriter(Output& output) : output_(output), format_(output.table_format()) {}

  void begin(std::size_t count, std::size_t dimension, std::span<const std::string> names) override {
    file_ = &output_.file();
    dimension_ = dimension;
    if (output_.json().given()) {
      std::vector<std::string> quoted(names.size());
      std::ranges::transform(names, quoted.begin(), files::json_string);
      file_->write(names.empty() ? "{" : fmt::format(R"({{"names":[{}],)", fmt::join(quoted, ",")));
      file_->write(R"("points":[)");
    } else {
      table_.emplace(*file_, format_, count, dimension, names);
    }
  }

  void append(std::span<const double> block) override {
    if (table_) {
      table_->append(block);
      return;
    }
    for (; !block.empty(); block = block.subspan(dimension_)) {
      file_->write(
          fmt::format("{}[{}]", std::exchange(separator_, ","), fmt::join(block.first(dimension_), ",")));
    }
  }

  void commit() {
    if (!table_) file_->write("]}\n");
    file_->commit();
  }

 private:
  Output& output_;
  Format format_;
  files::OutputFile* file_ = nullptr;
  std::optional<files::TableWriter> table_;
  std::size_t dimension_ = 0;
  const char* separator_ = "";
};

void write_values(files::OutputFile& file, Format format, std::span<const double> values) {
  files::TableWriter(file, format, values.size(), files::TableWriter::flat).append(values);
}

void write_certified(files::OutputFile& file, Format format, std::span<const api::Certified> values) {
  std::vector<double> rounded;
  for (const api::Certified& value : values) {
    if (format == Format::npy) {
      rounded.push_back(value.value.to_double());
    } else {
      file.write(value.middle + '\n');
    }
  }
  if (format == Format::npy) write_values(file, format, rounded);
}

}  // namespace

Status run_points(const CommandLine& line) {
  Output output;
  const auto options = line.read<api::PointsOptions>(output.table_options());
  exclusive(output.json(), output.path());
  output.prepare_file();
  output.give_away_standard_output();
  PointWriter writer(output);
  const api::Report report = api::points(options, output, writer);
  writer.commit();
  output.print(report);
  return Status::done;
}

Status run_eval(const CommandLine& line) {
  Output output;
  const auto options = line.read<api::EvalOptions>(output.table_options());
  output.prepare_file();
  const Format format = output.table_format();
  const bool json = output.json().given();
  if (!json) output.give_away_standard_output();
  if (format == Format::npy && !json)
    api::forbid({&options.engine.digits}, "on a .npy file, which holds doubles");
  const api::Report report = api::eval(options, output);
  if (output.path().given() || !json) {
    const api::Value& values = report.at("values");
    if (const auto* certified = std::get_if<std::vector<api::Certified>>(&values)) {
      write_certified(output.file(), format, *certified);
    } else {
      write_values(output.file(), format, std::get<std::vector<double>>(values));
    }
    output.file().commit();
  }
  output.print(report);
  return Status::done;
}

}  // namespace randlat::cli
