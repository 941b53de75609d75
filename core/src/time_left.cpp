#include "core/time_left.hpp"

#include <algorithm>

namespace randlat {

void TimeLeft::begin_stage(double now) {
  start_ = now;
  reported_ = now;
  share_.reset();
}

void TimeLeft::expect(double now, double seconds) { expected_end_ = std::max(expected_end_, now + seconds); }

void TimeLeft::advance(double now, double share) {
  share = std::clamp(share, 0.0, 1.0);
  if (share_ > share) start_ = reported_;
  if (share_ != share) reported_ = now;
  share_ = share;
}

std::optional<double> TimeLeft::seconds(double now) const {
  const double spent = reported_ - start_;
  const double share = share_.value_or(0);
  // The first small steps of long work say less than its estimate.
  const bool is_measured = share > 0 && share < 1 && (share >= 0.02 || spent >= 60 || expected_end_ <= now);
  const double measured_end = is_measured ? start_ + spent / share : now;
  const double end = measured_end > now ? measured_end : expected_end_;
  return end > now ? std::optional(end - now) : std::nullopt;
}

}  // namespace randlat
