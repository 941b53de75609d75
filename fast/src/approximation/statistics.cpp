#include "core/guard.hpp"
#include "core/stop.hpp"
#include "fast/numbers/magnitude.hpp"
#include "fast/numbers/turn.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {

// By Parseval a pair adds 2|c_h|² to the variance of every set of coordinates that holds its support.
Statistics statistics(const Model& model) {
  return guarded([&]() -> Statistics {
    if (model.estimator() == Estimator::kernel) throw Error("kernel interpolation is not available");

    // The model has terms.
    if (!model.design().domain().is_periodic()) throw Error("the statistics need the basis fourier");
    const std::size_t dimension = model.design().space().dimension();
    Statistics result{model.mean(), {}, std::vector<double>(dimension), std::vector<double>(dimension)};
    double largest = 0;
    for (const Complex& c : model.coefficients())
      largest = std::max({largest, std::abs(c.real()), std::abs(c.imag())});
    if (largest == 0) return result;

    const std::int64_t exponent = std::clamp<std::int64_t>(Magnitude(largest).exponent(), -1000, 1000);
    DoubleDouble whole;
    std::vector<DoubleDouble> first(dimension);
    std::vector<DoubleDouble> total(dimension);
    for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
      check_stop_at(i);
      const DoubleDouble share{squared_modulus(model.coefficients()[i] * power_of_two(-exponent)), 0};
      const FrequencyView h = model.index_set().pair(i);
      whole = whole + share;
      if (h.size() == 1) first[h.front().coordinate] = first[h.front().coordinate] + share;
      for (const FrequencyEntry& entry : h) total[entry.coordinate] = total[entry.coordinate] + share;
    }
    result.variance = WideDouble(whole.high, 2 * exponent + 1);
    for (std::size_t j = 0; j < dimension; ++j) {
      result.sobol_first[j] = first[j].high / whole.high;
      result.sobol_total[j] = total[j].high / whole.high;
    }
    return result;
  });
}

}  // namespace randlat::fast
