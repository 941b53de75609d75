#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "api/option.hpp"

namespace randlat::cli {

/// The exit status. A thrown Error gives `bad_input` or `undecided`, after its kind.
enum class Status { done = 0, check_fails = 1, bad_input = 2, undecided = 3 };

class CommandLine;

struct Command {
  std::string_view name;
  std::string_view summary;
  /// Whole command lines, one a line.
  std::string_view example;
  Status (*run)(const CommandLine&);
};

/// In commands.cpp.
std::span<const Command> all_commands();

/// The words after a command's name.
class CommandLine {
 public:
  CommandLine(const Command& command, std::vector<std::string> words)
      : command_(command), words_(std::move(words)) {}

  /// The command's options. `own` are the further ones that only the shell has. Under --help it prints the
  /// help and does not return.
  template <class Options>
  Options read(const api::OptionList& own) const {
    Options options;
    parse(api::join({options.list(), own}));
    return options;
  }

 private:
  void parse(const api::OptionList& options) const;

  const Command& command_;
  std::vector<std::string> words_;
};

/// Parses the words, runs the command, and turns any failure into a message and a status.
Status run_command_line(int argc, char** argv);

}  // namespace randlat::cli
