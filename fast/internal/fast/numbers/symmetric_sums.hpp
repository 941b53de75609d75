#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "core/stop.hpp"

namespace randlat::fast {

/// Takes the elementary symmetric polynomials e_0, e_1, … of some numbers to those of one more, and keeps at
/// most `width` of them.
template <class Number>
void add_to_symmetric_sums(std::vector<Number>& sums, const Number& x, std::size_t width) {
  check_stop();
  const std::size_t known = sums.size();
  if (known < width) sums.push_back(sums.back() * x);
  for (std::size_t m = known - 1; m > 0; --m) sums[m] = sums[m] + sums[m - 1] * x;
}

/// The first `width` elementary symmetric polynomials of each tail of a list of n numbers. Going through the
/// tails in order costs O(n log n) steps, with only O(log n) of them stored.
template <class Number>
class TailSums {
 public:
  TailSums(std::vector<Number> numbers, Number one, std::size_t width)
      : numbers_(std::move(numbers)), width_(width), stored_{{numbers_.size(), {std::move(one)}}} {}

  /// Of the numbers from `first` on. Valid until the next call.
  const std::vector<Number>& from(std::size_t first) {
    while (stored_.back().first < first) stored_.pop_back();
    while (stored_.back().first > first) {
      Tail tail = stored_.back();
      const std::size_t middle = (first + tail.first) / 2;
      while (tail.first > middle) add_to_symmetric_sums(tail.sums, numbers_[--tail.first], width_);
      stored_.push_back(std::move(tail));
    }
    return stored_.back().sums;
  }

 private:
  struct Tail {
    std::size_t first;
    std::vector<Number> sums;
  };

  std::vector<Number> numbers_;
  std::size_t width_;
  std::vector<Tail> stored_;  // ever longer
};

}  // namespace randlat::fast
