#include "construction/band.hpp"

#include <map>
#include <numeric>
#include <unordered_map>

#include "core/stop.hpp"

namespace randlat::fast {

Band::Band(std::vector<std::size_t> periods, std::size_t places)
    : periods_(std::move(periods)),
      places_(places),
      sides_(periods_.back(), Side::open),
      open_(sides_.size()) {
  std::iota(open_.begin(), open_.end(), 0U);
  if (periods_.size() > 1) layers_.assign(sides_.size(), (1U << periods_.size()) - 1);
}

// The computed score at the cut is within the error of the true one, as is any order statistic.
void Band::narrow(const Scores& scores) {
  const auto by = [&](const auto& difference) {
    const std::uint32_t last = cut([&](std::uint32_t a, std::uint32_t b) { return difference(a, b) < 0; });
    const double margin = scores.margin;
    close([&](std::uint32_t slot) { return difference(slot, last) < -margin; },
          [&](std::uint32_t slot) { return difference(slot, last) > margin; });
  };
  const auto period = static_cast<std::uint32_t>(scores.count);
  if (period < sides_.size()) {
    by([&](std::uint32_t a, std::uint32_t b) { return scores.difference(a % period, b % period); });
  } else if (scores.planes.size() > 1) {
    by([&](std::uint32_t a, std::uint32_t b) { return scores.difference(a, b); });
  } else {
    by([plane = scores.planes.front()](std::uint32_t a, std::uint32_t b) { return plane[a] - plane[b]; });
  }
}

void Band::narrow(const std::function<Bounded(Part)>& value) {
  struct Ends {
    BigFloat lower;
    BigFloat upper;
  };
  struct Largest {
    const BigFloat* lower = nullptr;
    const BigFloat* upper = nullptr;
  };
  std::map<Part, Ends> parts;
  std::unordered_map<std::uint32_t, Largest> slots;
  for (const std::uint32_t slot : open_) {
    check_stop();
    Largest& largest = slots[slot];
    for_parts(slot, [&](Part part) {
      if (!parts.contains(part)) {
        const Bounded number = value(part);
        parts.emplace(part, Ends{number.lower(), number.upper()});
      }
      const Ends& ends = parts.at(part);
      if (largest.lower == nullptr || *largest.lower < ends.lower) largest.lower = &ends.lower;
      if (largest.upper == nullptr || *largest.upper < ends.upper) largest.upper = &ends.upper;
    });
    for_parts(slot, [&](Part part) {
      if (parts.at(part).upper < *largest.lower) rule_out(slot, part);
    });
  }
  narrow([&](std::uint32_t slot) -> const BigFloat& { return *slots.at(slot).lower; },
         [&](std::uint32_t slot) -> const BigFloat& { return *slots.at(slot).upper; });
}

}  // namespace randlat::fast
