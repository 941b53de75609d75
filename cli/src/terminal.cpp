#include "terminal.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "progress.hpp"
#include "randlat/error.hpp"

namespace randlat::cli {
namespace {

void write_to_stderr(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

[[noreturn]] void fail_to_print() {
  throw Error("cannot write to standard output: " + std::generic_category().message(errno));
}

}  // namespace

void print(std::string_view text) {
  hide_progress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_to_print();
}

void finish_output() {
  hide_progress();
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) fail_to_print();
}

void tell(std::string_view message) {
  hide_progress();
  std::fflush(stdout);  // keeps the order when both streams go to one place
  write_to_stderr(fmt::format("randlat: {}\n", message));
}

void warn(std::string_view message) { tell(fmt::format("warning: {}", message)); }

}  // namespace randlat::cli
