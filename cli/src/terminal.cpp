#include "cli/src/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <system_error>

#include "randlat/error.hpp"

namespace randlat::cli {
namespace {

using namespace std::chrono_literals;

std::chrono::steady_clock::time_point next_drawing = std::chrono::steady_clock::now() + 1s;
std::size_t drawn_width = 0;

void write_to_stderr(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void erase_bar() {
  if (drawn_width > 0) write_to_stderr(fmt::format("\r{:{}}\r", "", drawn_width));
  drawn_width = 0;
}

void draw_bar(std::string_view label, double share) {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_drawing) return;
  next_drawing = now + 100ms;
  constexpr std::size_t cells = 30;
  share = std::clamp(share, 0.0, 1.0);
  const std::string filled(static_cast<std::size_t>(share * cells), '#');
  const std::string line = fmt::format("{} [{:.<{}}] {:3.0f}%", label, filled, cells, 100 * share);
  drawn_width = std::max(drawn_width, line.size());
  write_to_stderr(fmt::format("\r{:{}}", line, drawn_width));
}

[[noreturn]] void fail_to_print() {
  throw Error("cannot write to standard output: " + std::generic_category().message(errno));
}

}  // namespace

void print(std::string_view text) {
  if (drawn_width > 0 && isatty(STDOUT_FILENO) != 0) erase_bar();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_to_print();
}

void finish_output() {
  erase_bar();
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) fail_to_print();
}

void tell(std::string_view message) {
  erase_bar();
  std::fflush(stdout);  // keeps the order when both streams go to one place
  write_to_stderr(fmt::format("randlat: {}\n", message));
}

void warn(std::string_view message) { tell(fmt::format("warning: {}", message)); }

std::function<void(double)> progress_bar(std::string label) {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [label = std::move(label)](double share) { draw_bar(label, share); };
}

}  // namespace randlat::cli
