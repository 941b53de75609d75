#include "command_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>
#include <new>

#include "core/excerpt.hpp"
#include "core/nearest_name.hpp"
#include "terminal.hpp"

namespace randlat::cli {
namespace {

using api::Option;

/// Ends a command whose help has been printed.
struct HelpShown : std::exception {};

std::string overview(std::span<const Command> commands) {
  std::string text =
      "Approximates functions of many variables with randomized rank-1 lattices.\n"
      "Usage: randlat COMMAND [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands) text += fmt::format("  {:18}{}\n", command.name, command.summary);
  return text +
         "\nExample:\n  randlat approx --expr 'sin(x1)*x2^2' --domain=-pi:pi,0:2 --budget 500\n"
         "  randlat approx --function f1 --max-points 4096 --index-set distinct\n\n"
         "randlat COMMAND --help lists a command's options; randlat --version prints the version.\n"
         "Exit status: 0 done, 1 a check fails, 2 bad input, 3 undecided.\n";
}

std::string example_section(const Command& command) {
  std::string text = "Example:\n  ";
  for (const char c : command.example) text += c == '\n' ? "\n  " : std::string(1, c);
  return text;
}

CLI::Option* declare(CLI::App& app, const Option& option) {
  const std::string name(option.name == "-o" ? "-o,--output" : option.name);
  const std::string help(option.help);
  if (option.kind == Option::Kind::flag)
    return app.add_flag(name)->description(help)->disable_flag_override();
  CLI::Option* declared = app.add_option(name)->description(help)->type_name(std::string(option.value_name));
  declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  return option.kind == Option::Kind::words ? declared->expected(1, -1)->allow_extra_args() : declared;
}

/// "did you mean …?", or `otherwise`.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& names,
                       std::string otherwise) {
  const std::optional<std::string_view> nearest = nearest_name(word, names);
  return nearest ? fmt::format("did you mean {}?", *nearest) : std::move(otherwise);
}

std::string advice_on_extra(std::string_view word, const api::OptionList& options,
                            const std::string& see_help) {
  if (!word.starts_with('-')) return see_help;
  std::vector<std::string_view> names = {"--help"};
  for (const Option* option : options) {
    if (option->name.starts_with('-')) names.push_back(option->name == "-o" ? "--output" : option->name);
  }
  return suggestion(word.substr(0, word.find('=')), names, see_help);
}

Status dispatch(std::vector<std::string> words) {
  const std::span<const Command> commands = all_commands();
  if (words.empty()) throw Error("a command is missing\n" + overview(commands));
  if (words.size() > 1 && words.front() == "help") words = {words[1], "--help"};
  const std::string name = words.front();
  if (name == "--help" || name == "-h" || name == "help" || name == "--version") {
    print(name == "--version" ? "randlat " RANDLAT_VERSION "\n" : overview(commands));
    return Status::done;
  }
  const auto command = std::ranges::find(commands, name, &Command::name);
  if (command == commands.end()) {
    std::vector<std::string_view> names(commands.size());
    std::ranges::transform(commands, names.begin(), &Command::name);
    const std::string all = fmt::format("the first word must be one of {}", fmt::join(names, ", "));
    throw Error(fmt::format("{} is not a command; {}", excerpt(name), suggestion(name, names, all)));
  }
  try {
    return command->run(CommandLine(*command, {words.begin() + 1, words.end()}));
  } catch (const HelpShown&) {
    return Status::done;
  }
}

}  // namespace

void CommandLine::parse(const api::OptionList& options) const {
  CLI::App app(std::string(command_.summary), fmt::format("randlat {}", command_.name));
  app.footer(example_section(command_))->allow_extras();
  std::vector<const CLI::Option*> declared;
  declared.reserve(options.size());
  for (const Option* option : options) declared.push_back(declare(app, *option));
  const std::string see_help = fmt::format("see randlat {} --help", command_.name);
  try {
    app.parse(std::vector(words_.rbegin(), words_.rend()));  // CLI11 takes them from the back
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    throw HelpShown();
  } catch (const CLI::ParseError& error) {
    std::string message = error.what();
    if (const auto at = message.find(": 1 required"); at != std::string::npos) {
      message = message.substr(0, at) + " needs a value";
    }
    throw Error(fmt::format("{}; {}", message, see_help));
  }

  for (std::size_t i = 0; i < declared.size(); ++i) {
    Option& option = *options[i];
    option.words = declared[i]->results();
    if (option.words.size() > 1 && option.kind != Option::Kind::words) {
      throw Error(fmt::format("{} is given twice: give it once", option.name));
    }
    if (option.given() && option.name.starts_with('-') && option.words.front().starts_with("--")) {
      throw Error(fmt::format("{} needs a value before {}; {}", option.name, excerpt(option.words.front()),
                              see_help));
    }
  }
  for (const std::string& extra : app.remaining()) {
    if (extra == "--") continue;
    throw Error(fmt::format("{} does not take {}; {}", command_.name, excerpt(extra),
                            advice_on_extra(extra, options, see_help)));
  }
}

Status run_command_line(int argc, char** argv) {
  try {
    const Status status = dispatch({argv + std::min(argc, 1), argv + argc});
    finish_output();
    return status;
  } catch (const Error& error) {
    tell(error.what());
    return error.kind() == Error::Kind::undecided ? Status::undecided : Status::bad_input;
  } catch (const std::bad_alloc&) {
    tell("out of memory: take fewer points, coordinates or frequencies");
  } catch (const std::exception& error) {
    tell(error.what());
  }
  return Status::bad_input;
}

}  // namespace randlat::cli
