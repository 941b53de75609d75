#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "api/call.hpp"
#include "api/report.hpp"
#include "core/files/output_file.hpp"
#include "core/files/table_writer.hpp"

namespace randlat::cli {

/// The shell's end of one command: its options --json, -o and --format, what it shows while the command runs,
/// and where the result goes.
class Output final : public api::Monitor {
 public:
  /// The options, for CommandLine::read. A command has -o and --format only if it gives their help.
  api::OptionList options(std::string_view path_help = {}, std::string_view format_help = {});
  /// Those of a command that writes a table of numbers.
  api::OptionList table_options();

  const api::Option& json() const { return json_; }
  const api::Option& path() const { return path_; }
  const api::Option& format() const { return format_; }

  /// Call it before the work: it checks the path of -o, and keeps the command from reading that file.
  void prepare_file();
  files::TableWriter::Format table_format() const;
  /// Standard output without -o. The caller commits it.
  files::OutputFile& file();
  /// Whether the option names standard output, as `-` and /dev/stdout do, and --json does not ask for the
  /// report.
  bool takes_standard_output(const api::Option& path) const;
  /// Where a file goes to standard output, which leaves no room for the report.
  void give_away_standard_output();

  /// Throws if writing this file would replace one that the command has read.
  void require_no_input(const std::string& path) const;

  /// Prints the cautions, the report unless standard output is given away, and then the other warnings.
  void print(const api::Report& report) const;

  void poll() override;
  void begin(std::string_view stage) override;
  void advance(double share) override;
  void expect(double seconds) override;
  void if_interrupted(std::string_view advice) override;
  void will_read(const std::string& path) override;
  void announce_seed(std::uint64_t seed) override;

 private:
  api::Option json_{api::Option::Kind::flag, "--json", "", "Print one JSON object"};
  api::Option path_{api::Option::Kind::path, "-o", "FILE", ""};
  api::Option format_{api::Option::Kind::word, "--format", "FORMAT", ""};
  std::optional<files::OutputFile> file_;
  std::vector<std::string> inputs_;
  bool has_advice_ = false;
  bool has_standard_output_ = true;
  /// Set once a file is being written there, if progress could mix with it.
  bool is_streaming_ = false;
};

}  // namespace randlat::cli
