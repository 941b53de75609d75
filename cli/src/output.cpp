#include "file_access.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>
#include <utility>

#include "options.hpp"
#include "terminal.hpp"

namespace randlat::cli {
namespace {

bool standard_input_is_read = false;
std::filesystem::path file_to_be_replaced;

std::string checked_output_path(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("-o");
  if (!path) return "-";
  if (path->empty()) throw Error("-o: the name of the file is empty");
  if (*path == "-" && arguments.has("--json")) {
    throw Error("-o - and --json would both write to standard output: give one of them");
  }
  if (*path != "-") file_to_be_replaced = *path;
  return *path;
}

}  // namespace

files::InputFile read_input(const std::string& path) {
  if (path.empty()) throw Error("the name of the file is empty");
  if (path == "-" && std::exchange(standard_input_is_read, true)) {
    throw Error("standard input, '-', can stand for one file only");
  }
  std::error_code missing;
  const std::filesystem::path source = path == "-" ? "/dev/stdin" : path;
  if (std::filesystem::is_regular_file(file_to_be_replaced, missing) &&
      std::filesystem::equivalent(source, file_to_be_replaced, missing)) {
    throw Error(
        fmt::format("-o would replace the input {}: choose another name", file_to_be_replaced.string()));
  }
  // Whoever types or pipes the input may be using the terminal.
  hide_progress();
  files::InputFile file = files::InputFile::read(path);
  show_activity("reading");
  return file;
}

Output::Output(const Arguments& arguments)
    : wanted_(arguments.has("-o")), file_(checked_output_path(arguments)) {}

files::OutputFile& Output::file() {
  if (file_.path() == "-") {
    hide_progress();
  } else {
    show_activity("writing");
  }
  return file_;
}

Options table_options() {
  return {output_option("Write to this file in place of standard output"),
          {"--format", "FORMAT", "csv or npy (default: npy if the file's name ends in .npy, else csv)"}};
}

files::TableWriter::Format read_table_format(const Arguments& arguments) {
  using Format = files::TableWriter::Format;
  const std::string path = arguments.text("-o").value_or("-");
  const std::optional<std::string> word = arguments.choice("--format", {"csv", "npy"});
  if (!word) return files::TableWriter::format_for(path);
  if (!arguments.has("-o") && arguments.has("--json"))
    arguments.forbid({"--format"}, "with --json and no -o");
  if (*word == "npy" && path == "-" && isatty(STDOUT_FILENO) != 0) {
    throw Error("--format npy is binary: give -o FILE, or a pipe");
  }
  return *word == "npy" ? Format::npy : Format::csv;
}

}  // namespace randlat::cli
