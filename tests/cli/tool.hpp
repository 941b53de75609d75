#pragma once

// End-to-end tests: the built tool, run without a shell in a folder of its own.

#include <filesystem>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "support/catch.hpp"

namespace randlat::testing {

struct Outcome {
  /// The exit status, or 128 + the signal that ended the program.
  int status = 0;
  std::string out;
  std::string err;
};

/// The words of a command line: split at spaces, except within '…' or "…".
std::vector<std::string> split_words(std::string_view line);

/// A new, empty folder, removed at the end. Relative paths start there.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::filesystem::path path(const std::string& name = "") const { return root_ / "work" / name; }
  void write(const std::string& name, std::string_view contents) const;
  std::string read(const std::string& name) const;
  bool exists(const std::string& name) const { return std::filesystem::exists(path(name)); }
  /// The names in the folder, sorted.
  std::vector<std::string> names() const;

  /// Runs any program, found through PATH, with `input` as its standard input.
  Outcome run_program(const std::vector<std::string>& words, std::string_view input = "") const;
  /// Runs `randlat ARGUMENTS`.
  Outcome run(std::string_view arguments, std::string_view input = "") const;
  /// The same, requiring the exit status 0. Returns standard output.
  std::string text(std::string_view arguments, std::string_view input = "") const;
  /// The same with --json, parsed.
  nlohmann::json json(std::string_view arguments, std::string_view input = "") const;
  /// Checks for the exit status 2, no output, and a message of one line that has all the `phrases`.
  void refuses(std::string_view arguments, std::initializer_list<std::string> phrases) const;

 private:
  std::filesystem::path root_;
};

/// The built tool, the project's root, and a Python with NumPy.
std::filesystem::path tool_path();
std::filesystem::path source_path();
std::filesystem::path python_path();

}  // namespace randlat::testing
