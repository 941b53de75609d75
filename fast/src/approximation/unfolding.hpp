#pragma once

// In the lattice's coordinates t a basis function of degree k is cos 2πk·t_j. So a term unfolds into waves
// e^{2πi h·t}, whose h differ from the term in the signs of its degrees.

#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "core/stop.hpp"
#include "fast/numbers/turn.hpp"
#include "randlat/domain.hpp"
#include "randlat/index_set.hpp"

namespace randlat::fast {

/// h·Δ modulo 1, with an error of some u for each entry.
inline double phase_of(FrequencyView h, const std::vector<double>& shift) {
  double phase = 0;
  for (const FrequencyEntry& entry : h) phase += reduced_product(entry.value, shift[entry.coordinate]);
  return phase;
}

/// Whether h is the wave that names its term: the one whose degrees and first frequency are positive.
bool is_term(FrequencyView h, const Domain& domain);

/// Lists the pairs ±h of one term after another.
class Unfolding {
 public:
  explicit Unfolding(Domain domain) : domain_(std::move(domain)) {}

  void start(FrequencyView term);

  bool has_frequency() const { return has_frequency_; }
  /// With m degrees 2^m, or half of that without a frequency.
  double pair_count() const { return std::ldexp(1.0, static_cast<int>(free_signs_.size())); }

  /// Calls visit(h) for one h of each pair: the one with the term's frequencies. Requires fewer than 2^64.
  template <class Visit>
  void for_pairs(const Visit& visit) {
    visit(FrequencyView(wave_));
    for (std::uint64_t step = 1; step >> free_signs_.size() == 0; ++step) {  // Gray's code
      check_stop_at(step);
      wave_[free_signs_[static_cast<std::size_t>(std::countr_zero(step))]].value *= -1;
      visit(FrequencyView(wave_));
    }
  }

 private:
  Domain domain_;
  std::vector<FrequencyEntry> wave_;
  std::vector<std::size_t> free_signs_;
  bool has_frequency_ = false;
};

}  // namespace randlat::fast
