#include "api/call.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <utility>

#include "core/files/design_file.hpp"

namespace randlat::api {
namespace {

constexpr int max_threads = 1024;

}  // namespace

std::uint64_t fresh_seed() {
  std::random_device device;
  return std::uniform_int_distribution<std::uint64_t>()(device);
}

Call::Call(Monitor& monitor, const Option& threads)
    : monitor_(monitor), threads_(static_cast<int>(threads.integer(1, max_threads).value_or(0))) {}

Execution Call::stage(std::string_view name) const {
  as_host([&] { monitor_.begin(name); });
  return {threads_, [&monitor = monitor_](double share) { monitor.advance(share); }};
}

void Call::announce_seed(std::uint64_t seed) const {
  as_host([&] { monitor_.announce_seed(seed); });
}

void Call::if_interrupted(std::string_view advice) const {
  as_host([&] { monitor_.if_interrupted(advice); });
}

void Call::repeats_with(std::uint64_t seed) const {
  if_interrupted(fmt::format("the same command with --seed {} repeats this run from its start", seed));
}

files::InputFile Call::read(const std::string& path) {
  if (path.empty()) throw Error("the name of the file is empty");
  if (path == "-" && std::exchange(standard_input_is_read_, true)) {
    throw Error("standard input, '-', can stand for one file only");
  }
  as_host([&] { monitor_.will_read(path); });
  files::InputFile file = files::InputFile::read(path);
  stage("reading");
  return watched(std::move(file));
}

files::InputFile Call::read(const Option& input) {
  if (const auto* file = input.holds<files::InputFile>()) return watched(*file);
  if (const auto* design = input.holds<Design>())
    return {std::string(input.name), files::design_text(*design)};
  if (input.held) throw Error(fmt::format("{} cannot be an array or a model here", input.name));
  input.require("the name of a file");
  return read(*input.text());
}

files::InputFile Call::watched(files::InputFile file) {
  file.on_warning([this](const std::string& warning) {
    if (std::ranges::find(file_warnings_, warning) == file_warnings_.end()) file_warnings_.push_back(warning);
  });
  return file;
}

void Call::add_file_warnings(Report& report) const {
  for (const std::string& warning : file_warnings_) report.warning(warning);
}

}  // namespace randlat::api
