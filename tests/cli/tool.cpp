#include "cli/tool.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <sstream>

extern char** environ;  // NOLINT(readability-redundant-declaration): macOS declares it nowhere

namespace randlat::testing {
namespace {

void write_whole_file(const std::filesystem::path& path, std::string_view contents) {
  std::filesystem::create_directories(path.parent_path());
  std::ofstream file(path, std::ios::binary);
  file << contents << std::flush;
  REQUIRE(file.good());
}

std::string read_whole_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  INFO(path);
  REQUIRE(file.good());
  std::ostringstream contents;
  contents << file.rdbuf();
  return contents.str();
}

}  // namespace

std::filesystem::path tool_path() { return RANDLAT_TOOL; }
std::filesystem::path source_path() { return RANDLAT_SOURCE_DIR; }
std::filesystem::path python_path() { return RANDLAT_PYTHON; }

std::vector<std::string> split_words(std::string_view line) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (const char c : line) {
    if (quote == 0 && c == ' ') {
      in_word = false;
      continue;
    }
    if (!in_word) words.emplace_back();
    in_word = true;
    if (quote == 0 && (c == '\'' || c == '"')) {
      quote = c;
    } else if (c == quote) {
      quote = 0;
    } else {
      words.back() += c;
    }
  }
  return words;
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "randlat-test-XXXXXX";
  REQUIRE(mkdtemp(pattern.data()) != nullptr);
  root_ = pattern;
  std::filesystem::create_directory(path());
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

void Scratch::write(const std::string& name, std::string_view contents) const {
  write_whole_file(path(name), contents);
}

std::string Scratch::read(const std::string& name) const { return read_whole_file(path(name)); }

std::vector<std::string> Scratch::names() const {
  std::vector<std::string> found;
  for (const auto& entry : std::filesystem::directory_iterator(path()))
    found.push_back(entry.path().filename());
  std::ranges::sort(found);
  return found;
}

Outcome Scratch::run_program(const std::vector<std::string>& words, std::string_view input) const {
  const std::filesystem::path in = root_ / "in";
  const std::filesystem::path out = root_ / "out";
  const std::filesystem::path err = root_ / "err";
  write_whole_file(in, input);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, in.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  posix_spawn_file_actions_addchdir_np(&actions, path().c_str());

  std::vector<char*> argv(words.size() + 1);
  std::ranges::transform(words, argv.begin(),
                         [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  pid_t child = 0;
  const int failure = posix_spawnp(&child, argv.front(), &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  INFO("starting " << words.front());
  REQUIRE(failure == 0);
  int status = 0;
  REQUIRE(waitpid(child, &status, 0) == child);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_whole_file(out),
          read_whole_file(err)};
}

Outcome Scratch::run(std::string_view arguments, std::string_view input) const {
  std::vector<std::string> words = split_words(arguments);
  words.insert(words.begin(), tool_path());
  return run_program(words, input);
}

std::string Scratch::text(std::string_view arguments, std::string_view input) const {
  const Outcome outcome = run(arguments, input);
  INFO("randlat " << arguments << '\n' << outcome.err);
  REQUIRE(outcome.status == 0);
  return outcome.out;
}

nlohmann::json Scratch::json(std::string_view arguments, std::string_view input) const {
  return nlohmann::json::parse(text(std::string(arguments) + " --json", input));
}

void Scratch::refuses(std::string_view arguments, std::initializer_list<std::string> phrases) const {
  const Outcome outcome = run(arguments);
  INFO("randlat " << arguments << '\n' << outcome.err);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK(std::ranges::count(outcome.err, '\n') == 1);
  for (const std::string& phrase : phrases) CHECK_THAT(outcome.err, mentions(phrase));
}

}  // namespace randlat::testing
