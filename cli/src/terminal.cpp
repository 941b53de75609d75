#include "terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>
#include <utility>

#include "randlat/error.hpp"

namespace randlat::cli {
namespace {

using namespace std::chrono_literals;

void write_to_stderr(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

/// Drawn by a thread of its own, so that it also moves during a step that reports nothing.
class ProgressLine {
 public:
  void show(const std::string& label, std::optional<double> share) {
    const std::scoped_lock lock(mutex_);
    label_ = label;
    share_ = share;
    if (std::exchange(has_begun_, true)) return;
    try {
      painter_ = std::jthread([this](const std::stop_token& stop) { paint(stop); });
    } catch (
        const std::system_error&) {  // NOLINT(bugprone-empty-catch): with no thread to spare, show nothing
    }
  }

  void hide() {
    const std::scoped_lock lock(mutex_);
    if (width_ > 0) write_to_stderr(fmt::format("\r{:{}}\r", "", width_));
    width_ = 0;
    label_.clear();
  }

 private:
  void paint(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    std::condition_variable_any pause;
    while (!pause.wait_for(lock, stop, 100ms, [&] { return stop.stop_requested(); })) {
      const auto seconds = (std::chrono::steady_clock::now() - start_) / 1s;
      if (seconds < 1 || label_.empty()) continue;
      const std::string line = fmt::format("{}{} {} s", label_, bar(), seconds);
      width_ = std::max(width_, line.size());
      write_to_stderr(fmt::format("\r{:{}}", line, width_));
    }
  }

  std::string bar() const {
    if (!share_) return "";
    constexpr std::size_t cells = 30;
    const double share = std::clamp(*share_, 0.0, 1.0);
    const std::string filled(static_cast<std::size_t>(share * cells), '#');
    return fmt::format(" [{:.<{}}] {:3.0f}%", filled, cells, 100 * share);
  }

  std::mutex mutex_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  /// Empty while hidden.
  std::string label_;
  std::optional<double> share_;
  std::size_t width_ = 0;
  bool has_begun_ = false;
  /// Last, so that it ends before the others go.
  std::jthread painter_;
};

ProgressLine progress_line;

bool has_terminal() { return isatty(STDERR_FILENO) != 0; }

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

std::function<void(double)> progress_bar(std::string label) {
  if (!has_terminal()) return {};
  progress_line.show(label, 0);
  return [label = std::move(label)](double share) { progress_line.show(label, share); };
}

void show_activity(const std::string& label) {
  if (has_terminal()) progress_line.show(label, std::nullopt);
}

void hide_progress() { progress_line.hide(); }

}  // namespace randlat::cli
