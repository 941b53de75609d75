#pragma once

// What a command calls while it runs. None of these owns a Python object, so they may end without the GIL.

#include <chrono>
#include <string>

#include "api/call.hpp"
#include "api/commands/approx.hpp"
#include "api/commands/experiment.hpp"
#include "core/time_left.hpp"
#include "interpreter.hpp"

namespace randlat::python {

/// About every 0.05 s, runs the handlers of signals and calls a `Progress` of _progress.py. With None, as on
/// threads other than the main one, it does neither.
class Watcher final : public api::Monitor {
 public:
  explicit Watcher(nb::handle progress) : progress_(progress) {}

  void poll() override;
  void begin(std::string_view stage) override;
  void advance(double share) override;
  void expect(double seconds) override { time_left_.expect(now(), seconds); }
  void if_interrupted(std::string_view advice) override { advice_ = advice; }

 private:
  double now() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  nb::handle progress_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double last_visit_ = 0;
  std::string stage_;
  std::string advice_;
  TimeLeft time_left_;
};

/// Lets a `Sampler` of _sampling.py, unless it is None, give the function's values.
void attach(api::ApproxOptions& options, nb::handle sampler);

/// Tells the options what a `Spreader` of _experiment.py asks for.
void attach(api::ExperimentOptions& options, nb::handle spreader);

}  // namespace randlat::python
