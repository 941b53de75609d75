#include "law/tails.hpp"

#include <algorithm>
#include <cmath>

namespace randlat::conformance {

double log_tail_of_sum(double sum, std::size_t terms, double share) {
  const auto count = static_cast<double>(terms);
  const auto part = [](double seen, double expected) {
    return seen > 0 ? seen * std::log(seen / expected) : 0;
  };
  return -std::max(0.0, part(sum, count * share) + part(count - sum, count * (1 - share)));
}

double log_tail_of_count(std::size_t count, double log_mean) {
  const auto k = static_cast<double>(count);
  const double mean = std::exp(log_mean);
  return k > mean ? k * (1 + log_mean - std::log(k)) - mean : 0;
}

void Wager::add(bool occurred, double chance) {
  occurred_ += occurred ? 1 : 0;
  expected_ += chance;
  for (std::size_t i = 0; i < stakes.size(); ++i) {
    log_gains_[i] += (occurred ? std::log1p(stakes[i]) : 0) - std::log1p(stakes[i] * chance);
  }
}

double Wager::log_tail() const {
  return std::min(0.0, std::log(static_cast<double>(stakes.size())) - std::ranges::max(log_gains_));
}

void Surprise::merge(const Surprise& other) {
  add(other.log_tail_, other.tests_, [&] { return other.seen_; });
}

double Surprise::log_chance() const {
  return tests_ == 0 ? 0 : std::min(0.0, log_tail_ + std::log(static_cast<double>(tests_)));
}

}  // namespace randlat::conformance
