#include "approximation/coefficient_table.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <unordered_set>

#include "numbers/blocks.hpp"
#include "randlat/error.hpp"

namespace randlat::reference {

CoefficientTable::CoefficientTable(TestFunction f, const Space& space, const IndexSet& frequencies, Bits bits,
                                   const Execution& execution)
    : is_odd_(f == TestFunction::f2) {
  const ProductFunction function(f, space, bits);
  const Interval mean = function.factor_coefficient(0, 0).re;
  std::unordered_set<std::int32_t> sizes;
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    check_stop_at(i);
    const FrequencyView h = frequencies.pair(i);
    if (h.back().coordinate >= space.dimension()) throw Error("the frequency has too many coordinates");
    for (const FrequencyEntry entry : h) sizes.insert(std::abs(entry.value));
    while (means_.size() <= h.size())
      means_.push_back(pow(mean, static_cast<long>(space.dimension() - means_.size())));
    while (f == TestFunction::fading && weights_.size() <= h.back().coordinate) {
      weights_.push_back(sqrt(squared_weight(space, weights_.size(), bits)));
    }
  }
  sizes_.assign(sizes.begin(), sizes.end());
  std::ranges::sort(sizes_);

  const auto period = denominator(kink_radius()).convert_to<std::int32_t>();
  std::map<std::int32_t, Complex> waves;
  for (const std::int32_t h : sizes_) {
    if (!is_odd_ && !waves.contains(h % period)) waves.emplace(h % period, phase(h * kink_radius(), bits));
  }
  const Interval scale = kink_scale(bits);
  factors_ = tabulate(sizes_.size(), execution, [&](std::size_t i) {
    const std::int32_t h = sizes_[i];
    return is_odd_ ? function.factor_coefficient(0, h).im
                   : scale * unscaled_kink_coefficient(h, waves.at(h % period));
  });
}

Complex CoefficientTable::operator()(FrequencyView h) const {
  Interval product = means_[h.size()];
  std::size_t quarter_turns = 0;
  for (const auto [coordinate, value] : h) {
    product *= factors_[static_cast<std::size_t>(std::ranges::lower_bound(sizes_, std::abs(value)) -
                                                 sizes_.begin())];
    if (!weights_.empty()) product *= weights_[coordinate];
    if (is_odd_) quarter_turns += value > 0 ? 1 : 3;
  }
  if (quarter_turns % 4 >= 2) product = -std::move(product);
  Interval zero(0, product.bits());  // it lends its precision to a difference
  if (quarter_turns % 2 == 1) return {std::move(zero), std::move(product)};
  return {std::move(product), std::move(zero)};
}

}  // namespace randlat::reference
