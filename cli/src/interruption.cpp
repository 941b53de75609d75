#include "interruption.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <forward_list>
#include <string>
#include <tuple>

namespace randlat::cli {
namespace {

constexpr std::array interrupting_signals = {SIGINT, SIGTERM, SIGHUP};

std::atomic<const std::string*> last_words = nullptr;

void write_last_words(int signal) {
  const std::string* words = last_words.exchange(nullptr);
  if (words != nullptr) std::ignore = write(STDERR_FILENO, words->data(), words->size());
  std::raise(signal);  // the handler is reset by now, so the caller sees the true cause
}

}  // namespace

void say_if_interrupted(std::string_view advice) {
  // Never freed: a handler may be reading any of them, also while the tool exits.
  static auto& messages = *new std::forward_list<std::string>;
  const bool is_first = messages.empty();
  // A terminal may have a line of progress, or the echo of Ctrl-C.
  last_words = &messages.emplace_front(
      fmt::format("{}randlat: interrupted: {}\n", isatty(STDERR_FILENO) != 0 ? "\n" : "", advice));
  if (!is_first) return;
  struct sigaction action {};
  action.sa_handler = write_last_words;
  action.sa_flags = static_cast<int>(SA_RESETHAND);
  for (const int signal : interrupting_signals) {
    struct sigaction before {};
    if (sigaction(signal, nullptr, &before) == 0 && before.sa_handler != SIG_IGN)
      sigaction(signal, &action, nullptr);
  }
}

}  // namespace randlat::cli
