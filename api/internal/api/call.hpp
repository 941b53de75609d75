#pragma once

// api/ has one function a command, in commands/. Each takes a struct of options and the door's Monitor, and
// returns a result with a Report. It prints nothing. Bad input is an Error that names the option as the shell
// spells it.

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "api/option.hpp"
#include "api/report.hpp"
#include "core/files/input_file.hpp"
#include "core/guard.hpp"
#include "core/stop.hpp"
#include "core/work.hpp"
#include "randlat/execution.hpp"

namespace randlat::api {

/// How a door watches a command, on the calling thread and in its own state. Whatever a member throws stops
/// the command, and comes out of it as itself.
class Monitor {
 public:
  virtual ~Monitor() = default;

  /// Called about every 0.05 s of long work, so that it can stop the command.
  virtual void poll() {}
  /// A stage such as "fitting" begins.
  virtual void begin(std::string_view /*stage*/) {}
  /// The share of the stage that is done, in [0, 1].
  virtual void advance(double /*share*/) {}
  /// Work of about so many seconds was admitted. core/time_left.hpp makes a time left of this and the above.
  virtual void expect(double /*seconds*/) {}
  /// From now on, this says how to resume or repeat the run.
  virtual void if_interrupted(std::string_view /*advice*/) {}
  /// The file is about to be read. `-` is standard input.
  virtual void will_read(const std::string& /*path*/) {}
  /// The seed of a long run, before it starts, so that the run can be repeated if it is interrupted.
  virtual void announce_seed(std::uint64_t /*seed*/) {}
};

/// What a command takes without --seed.
std::uint64_t fresh_seed();

/// One run of a command.
class Call {
 public:
  Call(Monitor& monitor, const Option& threads);

  /// 0 for all cores.
  int threads() const { return threads_; }
  /// Begins a stage, and gives the Execution that reports its progress.
  Execution stage(std::string_view name) const;

  void announce_seed(std::uint64_t seed) const;
  void if_interrupted(std::string_view advice) const;
  /// Tells the monitor that the run can be repeated from this seed.
  void repeats_with(std::uint64_t seed) const;

  /// Refuses to read standard input twice.
  files::InputFile read(const std::string& path);
  /// The file that the option names or holds; a design that it holds, as it would be saved.
  files::InputFile read(const Option& input);

  /// What the readers of these files have warned of.
  void add_file_warnings(Report& report) const;

 private:
  files::InputFile watched(files::InputFile file);

  Monitor& monitor_;
  int threads_;
  bool standard_input_is_read_ = false;
  std::vector<std::string> file_warnings_;
};

/// The one way into a command: returns body(call), guarded against the host's state, and able to be stopped.
template <class Body>
auto run_call(Monitor& monitor, const Option& threads, const Body& body) {
  const StopScope scope([&monitor] { monitor.poll(); });
  const WorkWatch watch([&monitor](double seconds) { monitor.expect(seconds); });
  return guarded([&] {
    Call call(monitor, threads);
    auto result = body(call);
    if constexpr (std::is_same_v<decltype(result), Report>) {
      call.add_file_warnings(result);
    } else if constexpr (requires { result.report; }) {
      call.add_file_warnings(result.report);
    }
    return result;
  });
}

}  // namespace randlat::api
