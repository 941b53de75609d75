#include "out_of_memory.hpp"

#include <gmp.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <string_view>
#include <tuple>

namespace randlat::cli {
namespace {

/// Safe in a signal handler, and on several threads at once.
[[noreturn]] void give_up() {
  static std::atomic_flag has_begun;
  while (has_begun.test_and_set()) pause();
  constexpr std::string_view message =
      "randlat: there is not enough memory: ask for less, or raise the limit on memory\n";
  std::ignore = write(STDERR_FILENO, message.data(), message.size());
  _exit(2);
}

void* or_give_up(void* memory) {
  if (memory == nullptr) give_up();
  return memory;
}

}  // namespace

void exit_when_out_of_memory() {
  mp_set_memory_functions(
      [](std::size_t bytes) { return or_give_up(std::malloc(bytes)); },
      [](void* memory, std::size_t, std::size_t bytes) { return or_give_up(std::realloc(memory, bytes)); },
      nullptr);
  // The others have no such hook. An abort for any other reason goes on when the handler returns.
  struct sigaction action {};
  action.sa_handler = [](int) {
    if (errno == ENOMEM) give_up();
  };
  action.sa_flags = static_cast<int>(SA_RESETHAND);
  sigaction(SIGABRT, &action, nullptr);
}

}  // namespace randlat::cli
