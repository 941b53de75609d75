#pragma once

// Work is estimated before it starts. What cannot end is refused, with the options that would fit; the rest
// is announced to whoever watches. No result depends on an estimate.

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "randlat/execution.hpp"

namespace randlat {

/// An estimate. One that is within a factor of three is good enough.
struct Cost {
  /// On one core.
  double seconds = 0;
  double bytes = 0;
  /// How many threads share the seconds.
  int threads = 1;
};

/// An option that lowers a cost.
struct Knob {
  /// As the shell spells it, such as `--max-points`.
  std::string option;
  std::int64_t least = 0;
  std::int64_t given = 0;
  /// The cost with this value for the option, and all else as given. It may throw Error for "too much".
  std::function<Cost(std::int64_t)> cost_at;
  /// Which values may be proposed, such as primes. Unset for all.
  // NOLINTNEXTLINE(readability-redundant-member-init): lets {option, least, given, cost_at} pass -Wextra
  std::function<bool(std::int64_t)> admits{};
  /// Whether to propose a round value, and not the very largest that fits.
  bool rounds = true;
};

/// Whether the work takes at most a day and fits in memory.
bool fits(const Cost& cost);

/// Throws unless the cost fits. The message names `work`, for each knob a value that would fit, and then the
/// `advice`, such as "take the fast engine". Work that fits is announced to this thread's WorkWatch.
void require_work(std::string_view work, const Cost& cost, const std::vector<Knob>& knobs,
                  std::string_view advice = "");

/// While it lives, `listener` hears the seconds of all work that `require_work` admits on this thread.
class WorkWatch {
 public:
  using Listener = std::function<void(double seconds)>;

  explicit WorkWatch(Listener listener);
  ~WorkWatch();
  WorkWatch(const WorkWatch&) = delete;
  WorkWatch& operator=(const WorkWatch&) = delete;

 private:
  Listener listener_;
  const Listener* outer_;
};

/// Splits the progress of one Execution among consecutive stages, in proportion to their estimates.
class Stages {
 public:
  Stages(Execution whole, double total);

  /// How the next stage runs, which is `amount` of the total. It must end before the one after it is taken.
  Execution next(double amount);

 private:
  Execution whole_;
  double total_;
  double done_ = 0;
};

/// To two digits, in the unit that suits: "40 s", "12 min", "3.5 hours", "60 days", "2e+09 years".
std::string duration_text(double seconds);

}  // namespace randlat
