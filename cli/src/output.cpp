#include "output.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <span>

#include "interruption.hpp"
#include "progress.hpp"
#include "report_json.hpp"
#include "terminal.hpp"

namespace randlat::cli {
namespace {

/// A pipe may end on the terminal, and a file may take standard error too.
bool standard_output_is_its_own_file() {
  struct stat out {};
  struct stat err {};
  return fstat(STDOUT_FILENO, &out) == 0 && S_ISREG(out.st_mode) && fstat(STDERR_FILENO, &err) == 0 &&
         (out.st_dev != err.st_dev || out.st_ino != err.st_ino);
}

}  // namespace

api::OptionList Output::options(std::string_view path_help, std::string_view format_help) {
  path_.help = path_help;
  format_.help = format_help;
  api::OptionList list = {&path_, &format_, &json_};
  std::erase_if(list, [](const api::Option* option) { return option->help.empty(); });
  return list;
}

api::OptionList Output::table_options() {
  return options("Write to this file in place of standard output",
                 "csv or npy (default: npy if the file's name ends in .npy, else csv)");
}

void Output::prepare_file() {
  const std::string path = path_.text().value_or("-");
  if (path.empty()) throw Error("-o: the name of the file is empty");
  if (path_.text() == "-" && json_.given())
    throw Error("-o - and --json would both write to standard output: give one of them");
  if (takes_standard_output(path_)) give_away_standard_output();
  file_.emplace(path);
}

files::TableWriter::Format Output::table_format() const {
  using Format = files::TableWriter::Format;
  const std::string path = path_.text().value_or("-");
  const std::optional<std::string> word = format_.choice({"csv", "npy"});
  if (!word) return files::TableWriter::format_for(path);
  if (!path_.given() && json_.given()) api::forbid({&format_}, "with --json and no -o");
  if (*word == "npy" && files::is_standard_output(path) && isatty(STDOUT_FILENO) != 0) {
    throw Error("--format npy is binary: give -o FILE, or a pipe");
  }
  return *word == "npy" ? Format::npy : Format::csv;
}

files::OutputFile& Output::file() {
  is_streaming_ = file_->path() == "-" && !standard_output_is_its_own_file();
  if (is_streaming_) {
    hide_progress();
  } else {
    begin_progress("writing");
  }
  return *file_;
}

bool Output::takes_standard_output(const api::Option& path) const {
  return path.given() && !json_.given() && files::is_standard_output(*path.text());
}

void Output::give_away_standard_output() { has_standard_output_ = false; }

void Output::print(const api::Report& report) const {
  const std::span warnings(report.warnings());
  for (const std::string& message : warnings.first(report.cautions())) warn(message);
  if (has_standard_output_) cli::print(json_.given() ? to_json(report) : report.to_text());
  for (const std::string& message : warnings.subspan(report.cautions())) warn(message);
}

void Output::poll() {
  if (!is_streaming_) log_progress();
}

void Output::begin(std::string_view stage) {
  if (!has_advice_) if_interrupted("the same command starts this run again");
  if (!is_streaming_) begin_progress(stage);  // a bar would mix with the file
}

void Output::advance(double share) {
  if (!is_streaming_) advance_progress(share);
}

void Output::expect(double seconds) { expect_work(seconds); }

void Output::if_interrupted(std::string_view advice) {
  has_advice_ = true;
  say_if_interrupted(advice);
}

void Output::require_no_input(const std::string& path) const {
  std::error_code missing;
  if (path == "-" || !std::filesystem::is_regular_file(path, missing)) return;
  for (const std::string& input : inputs_) {
    if (std::filesystem::equivalent(input, path, missing))
      throw Error(fmt::format("-o would replace the input {}: choose another name", path));
  }
}

void Output::will_read(const std::string& path) {
  inputs_.push_back(path == "-" ? "/dev/stdin" : path);
  require_no_input(path_.text().value_or("-"));
  hide_progress();  // whoever types or pipes the input may be using the terminal
}

void Output::announce_seed(std::uint64_t seed) {
  if (!has_standard_output_ || json_.given()) return;
  cli::print(fmt::format("seed: {}\n\n", seed));
  finish_output();
}

}  // namespace randlat::cli
