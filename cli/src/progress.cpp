#include "progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <optional>
#include <string>
#include <system_error>
#include <thread>
#include <utility>

#include "core/time_left.hpp"
#include "core/work.hpp"

namespace randlat::cli {
namespace {

class ProgressDisplay {
 public:
  void begin(std::string_view stage) {
    const std::scoped_lock lock(mutex_);
    stage_ = stage;
    left_.begin_stage(now());
    is_shown_ = true;
    if (!is_terminal_ || std::exchange(has_tried_painter_, true)) return;
    try {
      painter_ = std::jthread([this](const std::stop_token& stop) { paint(stop); });
    } catch (const std::system_error&) {
      is_terminal_ = false;  // with no thread to spare, plain lines must do
    }
  }

  void advance(double share) {
    const std::scoped_lock lock(mutex_);
    left_.advance(now(), share);
    is_shown_ = true;
  }

  void expect(double seconds) {
    const std::scoped_lock lock(mutex_);
    left_.expect(now(), seconds);
  }

  void log() {
    const std::scoped_lock lock(mutex_);
    const double time = now();
    const bool is_long = time >= 60 || left_.seconds(time).value_or(0) >= 60;
    if (is_terminal_ || stage_.empty() || time < next_log_ || !is_long) return;
    next_log_ = time + std::clamp(time, 55.0, 3600.0);
    const std::optional<double> share = left_.share();
    put(fmt::format("randlat: {}: {}{}{}\n", stage_,
                    share ? fmt::format("{:.0f}% after ", std::floor(100 * *share)) : "running for ",
                    duration_text(time), time_left(time)));
  }

  void hide() {
    const std::scoped_lock lock(mutex_);
    if (width_ > 0) put(fmt::format("\r{:{}}\r", "", width_));
    width_ = 0;
    is_shown_ = false;
  }

 private:
  static void put(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

  double now() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  /// On a thread of its own, so that the line also moves while the tool waits for a file.
  void paint(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    std::condition_variable_any pause;
    while (
        !pause.wait_for(lock, stop, std::chrono::milliseconds(100), [&] { return stop.stop_requested(); })) {
      const double time = now();
      if (time < 1 || !is_shown_) continue;
      const std::string line = fmt::format("{}{} {}{}", stage_, bar(), duration_text(time), time_left(time));
      width_ = std::max(width_, line.size());
      put(fmt::format("\r{:{}}", line, width_));
    }
  }

  std::string bar() const {
    const std::optional<double> share = left_.share();
    if (!share) return "";
    constexpr std::size_t cells = 20;  // the whole line stays within 80 columns
    const std::string filled(static_cast<std::size_t>(*share * cells), '#');
    return fmt::format(" [{:.<{}}] {:3.0f}%", filled, cells, std::floor(100 * *share));
  }

  std::string time_left(double time) const {
    const std::optional<double> seconds = left_.seconds(time);
    return seconds ? fmt::format(", about {} left", duration_text(*seconds)) : "";
  }

  std::mutex mutex_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool is_terminal_ = isatty(STDERR_FILENO) != 0;
  std::string stage_;
  TimeLeft left_;
  bool is_shown_ = false;
  std::size_t width_ = 0;
  double next_log_ = 3;
  bool has_tried_painter_ = false;
  /// Last, so that it ends before the others go.
  std::jthread painter_;
};

ProgressDisplay progress_display;

}  // namespace

void begin_progress(std::string_view stage) { progress_display.begin(stage); }
void advance_progress(double share) { progress_display.advance(share); }
void expect_work(double seconds) { progress_display.expect(seconds); }
void log_progress() { progress_display.log(); }
void hide_progress() { progress_display.hide(); }

}  // namespace randlat::cli
