#include "command_line.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <new>

#include "arguments.hpp"
#include "core/excerpt.hpp"
#include "terminal.hpp"

namespace randlat::cli {
namespace {

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "Approximates periodic functions of many variables with randomized rank-1 lattices.\n"
      "Usage: randlat COMMAND [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands) text += fmt::format("  {:12}{}\n", command.name, command.summary);
  return text +
         "\nExample:\n  randlat approx --function f1 --max-points 4096\n\n"
         "randlat COMMAND --help lists a command's options; randlat --version prints the version.\n"
         "Exit status: 0 done, 1 a check fails, 2 bad input, 3 undecided.\n";
}

std::string example_section(const Command& command) {
  std::string text = "Example:\n  ";
  for (const char c : command.example) text += c == '\n' ? "\n  " : std::string(1, c);
  return text;
}

CLI::Option* declare(CLI::App& app, const Option& option) {
  const bool positional = !option.name.starts_with('-');
  if (!positional && option.value.empty()) {
    return app.add_flag(option.name)->description(option.help)->disable_flag_override();
  }
  const bool many = option.name.ends_with("...");
  const std::string name = option.name == "-o" ? "-o,--output" : option.name.substr(0, option.name.find('.'));
  CLI::Option* declared = app.add_option(name)->description(option.help)->type_name(option.value);
  declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  return many ? declared->expected(1, -1)->allow_extra_args() : declared;
}

Status run_command(const Command& command, std::vector<std::string> words) {
  CLI::App app(command.summary, "randlat " + command.name);
  app.footer(example_section(command))->allow_extras();
  std::vector<const CLI::Option*> declared;
  declared.reserve(command.options.size());
  for (const Option& option : command.options) declared.push_back(declare(app, option));
  const std::string see_help = fmt::format("see randlat {} --help", command.name);
  try {
    std::ranges::reverse(words);  // CLI11 takes them from the back
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return Status::done;
  } catch (const CLI::ParseError& error) {
    std::string message = error.what();
    if (const auto at = message.find(": 1 required"); at != std::string::npos) {
      message = message.substr(0, at) + " needs a value";
    }
    throw Error(fmt::format("{}; {}", message, see_help));
  }

  Arguments::Words given;
  for (std::size_t i = 0; i < declared.size(); ++i) {
    const std::string& name = command.options[i].name;
    const std::vector<std::string>& values = declared[i]->results();
    if (values.size() > 1 && !name.ends_with("...")) throw Error(name + " is given twice: give it once");
    if (values.empty()) continue;
    if (name.starts_with('-') && values.front().starts_with("--")) {
      throw Error(fmt::format("{} needs a value before {}; {}", name, excerpt(values.front()), see_help));
    }
    given[name] = values;
  }
  for (const std::string& extra : app.remaining()) {
    if (extra != "--")
      throw Error(fmt::format("{} does not take {}; {}", command.name, excerpt(extra), see_help));
  }
  return command.run(Arguments(std::move(given)));
}

Status dispatch(std::vector<std::string> words) {
  const std::vector<Command> commands = all_commands();
  if (words.empty()) throw Error("a command is missing\n" + overview(commands));
  if (words.size() > 1 && words.front() == "help") words = {words[1], "--help"};
  const std::string name = words.front();
  if (name == "--help" || name == "-h" || name == "help" || name == "--version") {
    print(name == "--version" ? "randlat " RANDLAT_VERSION "\n" : overview(commands));
    return Status::done;
  }
  const auto command = std::ranges::find(commands, name, &Command::name);
  if (command == commands.end()) {
    std::string names;
    for (const Command& known : commands) names += (names.empty() ? "" : ", ") + known.name;
    throw Error(fmt::format("{} is not a command; the first word must be one of {}", excerpt(name), names));
  }
  return run_command(*command, {words.begin() + 1, words.end()});
}

}  // namespace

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
