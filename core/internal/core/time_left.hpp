#pragma once

#include <optional>

namespace randlat {

/// What a door shows of a run: the time that its present stage still needs. That is extrapolated from the
/// share done where there is one, and else taken from the estimates. `now` is in seconds, on any one clock.
class TimeLeft {
 public:
  void begin_stage(double now);
  /// Work of about so many seconds was admitted.
  void expect(double now, double seconds);
  /// A share that falls begins another pass over the work.
  void advance(double now, double share);

  /// Nothing while the stage has reported none.
  std::optional<double> share() const { return share_; }
  /// Nothing if it is not known, or overdue.
  std::optional<double> seconds(double now) const;

 private:
  double start_ = 0;
  std::optional<double> share_;
  /// When the share last rose.
  double reported_ = 0;
  double expected_end_ = 0;
};

}  // namespace randlat
