#include "core/work.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/threads.hpp"
#include "randlat/error.hpp"

namespace randlat {
namespace {

constexpr double seconds_a_day = 86400;

thread_local const WorkWatch::Listener* work_listener = nullptr;

double elapsed_seconds(const Cost& cost) { return cost.seconds / std::max(1, cost.threads); }

bool fits_at(const Knob& knob, std::int64_t value) {
  try {
    return fits(knob.cost_at(value));
  } catch (const Error&) {
    return false;
  }
}

std::int64_t first_two_digits(std::int64_t value) {
  std::int64_t unit = 1;
  while (value / unit >= 100) unit *= 10;
  return value / unit * unit;
}

/// The largest value that fits, or a round one near it. The search comes from below, where estimates are
/// cheap.
std::optional<std::int64_t> value_that_fits(const Knob& knob) {
  std::int64_t found = knob.least - 1;
  for (std::int64_t beyond = knob.given; beyond - found > 1;) {
    const std::int64_t middle = found + std::min((beyond - found) / 2, found - knob.least + 2);
    (fits_at(knob, middle) ? found : beyond) = middle;
  }
  if (found < knob.least) return std::nullopt;
  if (knob.rounds) found = std::max(knob.least, first_two_digits(found));
  for (std::int64_t value = found; value >= knob.least; --value) {
    if ((!knob.admits || knob.admits(value)) && fits_at(knob, value)) return value;
  }
  return std::nullopt;
}

std::string remedy_text(const std::vector<Knob>& knobs, std::string_view advice) {
  std::vector<std::string> options;
  std::vector<std::string> values;
  for (const Knob& knob : knobs) {
    if (knob.given > knob.least) options.push_back(knob.option);
    if (const auto value = value_that_fits(knob)) values.push_back(fmt::format("{} {}", knob.option, *value));
  }
  std::string text;
  if (!values.empty()) {
    text = fmt::format("{} would fit", fmt::join(values, " or "));
  } else if (options.size() > 1) {
    text = fmt::format("lower {} together", fmt::join(options, " and "));
  }
  if (advice.empty()) return text.empty() ? "take a smaller problem" : text;
  return text.empty() ? std::string(advice) : fmt::format("{}; or {}", text, advice);
}

}  // namespace

bool fits(const Cost& cost) {
  try {
    limits::require_memory(cost.bytes, "", "");
  } catch (const Error&) {
    return false;
  }
  return elapsed_seconds(cost) <= seconds_a_day;
}

void require_work(std::string_view work, const Cost& cost, const std::vector<Knob>& knobs,
                  std::string_view advice) {
  const double seconds = elapsed_seconds(cost);
  if (!fits(cost)) {
    const WorkWatch unheard({});  // a knob's estimate may itself call this function
    const std::string remedy = remedy_text(knobs, advice);
    if (!(seconds <= seconds_a_day)) {
      throw Error(fmt::format(
          "{} would take {}{}, and the limit is one day: {}", work,
          seconds < 1e30 ? fmt::format("about {:.3g} days", seconds / seconds_a_day) : "more than 1e+25 days",
          cost.threads > 1 ? fmt::format(" on {} threads", cost.threads) : "", remedy));
    }
    limits::require_memory(cost.bytes, work, remedy);
  }
  if (work_listener != nullptr && *work_listener) as_host([&] { (*work_listener)(seconds); });
}

WorkWatch::WorkWatch(Listener listener)
    : listener_(std::move(listener)), outer_(std::exchange(work_listener, &listener_)) {}

WorkWatch::~WorkWatch() { work_listener = outer_; }

Stages::Stages(Execution whole, double total) : whole_(std::move(whole)), total_(total) {}

Execution Stages::next(double amount) {
  const auto share = [&] { return total_ > 0 ? std::min(1.0, done_ / total_) : 1; };
  const double first = share();
  done_ += amount;
  return part_of(whole_, first, share());
}

std::string duration_text(double seconds) {
  const auto in = [&](double unit, std::string_view name) {
    const double count = seconds / unit;
    if (count < 9.95 || count >= 1e6) return fmt::format("{:.2g} {}", count, name);
    return fmt::format("{} {}", first_two_digits(std::llround(count)), name);
  };
  if (seconds < 99.5) return fmt::format("{:.0f} s", std::max(1.0, seconds));
  if (seconds < 99.5 * 60) return fmt::format("{:.0f} min", seconds / 60);
  if (seconds < 2 * seconds_a_day) return in(3600, "hours");
  return seconds < 730 * seconds_a_day ? in(seconds_a_day, "days") : in(365 * seconds_a_day, "years");
}

}  // namespace randlat
