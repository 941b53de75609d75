#include "approximation/unfolding.hpp"

namespace randlat::fast {

bool is_term(FrequencyView h, const Domain& domain) {
  bool met_frequency = false;
  for (const auto [coordinate, value] : h) {
    const bool is_frequency = domain.variable(coordinate).basis == Basis::fourier;
    if (value < 0 && !(is_frequency && met_frequency)) return false;
    met_frequency = met_frequency || is_frequency;
  }
  return true;
}

void Unfolding::start(FrequencyView term) {
  wave_.assign(term.begin(), term.end());
  free_signs_.clear();
  for (std::size_t i = 0; i < term.size(); ++i) {
    if (domain_.variable(term[i].coordinate).basis != Basis::fourier) free_signs_.push_back(i);
  }
  has_frequency_ = free_signs_.size() < term.size();
  if (!has_frequency_) free_signs_.pop_back();
}

}  // namespace randlat::fast
