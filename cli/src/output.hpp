#pragma once

#include <optional>
#include <string>

#include "arguments.hpp"
#include "command.hpp"
#include "core/files/input_file.hpp"
#include "core/files/output_file.hpp"
#include "core/files/table_writer.hpp"

namespace randlat::cli {

/// Reads a file, and refuses to read standard input twice or to read what -o would replace.
files::InputFile read_input(const std::string& path);

/// The file of -o. Make it first: it checks the path, and keeps `read_input` from that file.
class Output {
 public:
  explicit Output(const Arguments& arguments);

  /// Whether -o was given.
  bool is_wanted() const { return wanted_; }
  /// With `-o -`, which leaves no room for a report.
  bool takes_standard_output() const { return wanted_ && file_.path() == "-"; }
  /// Standard output without -o. The caller commits it.
  files::OutputFile& file();

 private:
  bool wanted_;
  files::OutputFile file_;
};

/// -o and --format, for a table of numbers.
Options table_options();
files::TableWriter::Format read_table_format(const Arguments& arguments);

}  // namespace randlat::cli
