#include "randlat/index_set.hpp"

#include <fmt/format.h>

#include <limits>

#include "core/excerpt.hpp"
#include "core/limits.hpp"
#include "core/stop.hpp"
#include "randlat/error.hpp"

namespace randlat {

void IndexSet::add_pair(FrequencyView h) {
  bool valid = !h.empty() && h.front().value > 0;
  for (std::size_t i = 1; valid && i < h.size(); ++i) {
    valid = h[i].value != 0 && h[i].value != std::numeric_limits<std::int32_t>::min() &&
            h[i].coordinate > h[i - 1].coordinate;
  }
  if (!valid) {
    throw Error(
        "a pair of frequencies is given by nonzero entries in increasing coordinates, the first positive");
  }
  if (size() + 2 > limits::max_frequencies) {
    throw Error(fmt::format("an index set holds at most {} frequencies", limits::max_frequencies));
  }
  check_stop_at(ends_.size());
  entries_.insert(entries_.end(), h.begin(), h.end());
  ends_.push_back(entries_.size());
}

IndexRule::IndexRule(Kind kind, Rational threshold) : kind_(kind), threshold_(std::move(threshold)) {}

IndexRule IndexRule::up_to(const Rational& threshold) {
  if (threshold < 1) {
    throw Error(fmt::format(
        "the threshold T must be at least 1, not {}: a model needs the frequency 0, which has r = 1",
        excerpt(to_string(threshold))));
  }
  return {Kind::threshold, threshold};
}

}  // namespace randlat
