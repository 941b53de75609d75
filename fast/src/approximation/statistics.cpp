#include <map>
#include <unordered_map>

#include "approximation/chebyshev_variance.hpp"
#include "approximation/interpolation/statistics.hpp"
#include "core/guard.hpp"
#include "core/stop.hpp"
#include "fast/numbers/magnitude.hpp"
#include "fast/numbers/turn.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

/// Half the variance, and its parts that involve x_j alone and x_j at all.
struct VarianceParts {
  explicit VarianceParts(std::size_t dimension) : first(dimension), total(dimension) {}

  /// For a function that is orthogonal to all others, and has the mean 0 in each coordinate of h. Of its
  /// `share`, the part `alone` involves no other coordinate.
  void add(FrequencyView h, double share, double alone) {
    whole = whole + DoubleDouble{share};
    if (h.size() == 1) first[h.front().coordinate] = first[h.front().coordinate] + DoubleDouble{alone};
    for (const FrequencyEntry& entry : h)
      total[entry.coordinate] = total[entry.coordinate] + DoubleDouble{share};
  }

  DoubleDouble whole;
  std::vector<DoubleDouble> first;
  std::vector<DoubleDouble> total;
};

/// Half the mean square of a term with these `fourier` and `cosine` entries and |c| = 1.
double half_mean_square(FrequencyView h, const Domain& domain) {
  const std::int64_t cosines = std::ranges::count_if(
      h, [&](FrequencyEntry entry) { return domain.variable(entry.coordinate).basis == Basis::cosine; });
  return power_of_two(-cosines - (cosines == std::ssize(h) ? 1 : 0));
}

// By Parseval a term adds its mean square to the variance of every set of coordinates that holds its support.
void add_orthogonal_terms(const Model& model, double scale, VarianceParts& parts) {
  const Domain& domain = model.design().domain();
  const bool is_periodic = domain.is_periodic();
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    check_stop_at(i);
    const FrequencyView h = model.index_set().pair(i);
    const double share =
        squared_modulus(model.coefficients()[i] * scale) * (is_periodic ? 1 : half_mean_square(h, domain));
    parts.add(h, share, share);
  }
}

/// Terms that agree in their `fourier` and `cosine` entries, and in which `chebyshev` degrees are odd. Two
/// such families are orthogonal, also when some coordinates are averaged out.
struct TermFamily {
  std::vector<FrequencyEntry> common;
  ChebyshevSum polynomial;
};

std::vector<TermFamily> families_of(const Model& model, double scale) {
  std::vector<TermFamily> families;
  std::unordered_map<DegreeList, std::size_t, DegreeListHash> numbers;
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    check_stop_at(i);
    DegreeList key;
    DegreeList common;
    DegreeList degrees;
    for (const FrequencyEntry entry : model.index_set().pair(i)) {
      const bool is_chebyshev = model.design().domain().variable(entry.coordinate).basis == Basis::chebyshev;
      (is_chebyshev ? degrees : common).push_back(entry);
      if (!is_chebyshev || entry.value % 2 != 0)
        key.push_back({entry.coordinate, is_chebyshev ? 1 : entry.value});
    }
    const auto [place, is_new] = numbers.try_emplace(std::move(key), families.size());
    if (is_new) families.push_back({std::move(common), {}});
    families[place->second].polynomial.push_back({std::move(degrees), model.coefficients()[i] * scale});
  }
  return families;
}

/// The variances of the means over all coordinates but one, which are polynomials in that one.
void add_main_effects(const ChebyshevSum& p, double weight, VarianceParts& parts) {
  std::map<std::uint32_t, std::map<std::int32_t, Complex>> effects;
  for (const auto& [degrees, coefficient] : p) {
    check_stop();
    std::vector<double> later(degrees.size() + 1, 1);  // the products of the means from an entry on
    for (std::size_t i = degrees.size(); i-- > 0;) later[i] = later[i + 1] * mean_of_degree(degrees[i].value);
    double earlier = 1;
    for (std::size_t i = 0; i < degrees.size(); ++i) {
      if (const double others = earlier * later[i + 1]; others != 0)
        effects[degrees[i].coordinate][degrees[i].value] += coefficient * others;
      earlier *= mean_of_degree(degrees[i].value);
    }
  }
  for (const auto& [coordinate, coefficients] : effects) {
    ChebyshevSum effect;
    for (const auto& [degree, coefficient] : coefficients)
      effect.push_back({{{coordinate, degree}}, coefficient});
    chebyshev_variance(effect, weight, parts.first);
  }
}

void add_family(const TermFamily& family, const Domain& domain, VarianceParts& parts) {
  const double weight = half_mean_square(family.common, domain);
  const double variance = chebyshev_variance(family.polynomial, weight, parts.total);
  Complex mean = 0;
  if (family.common.empty()) {
    add_main_effects(family.polynomial, weight, parts);  // its mean is no part of the variance
  } else {
    for (const auto& [degrees, coefficient] : family.polynomial)
      mean += coefficient * chebyshev_mean(degrees);
  }
  parts.add(family.common, weight * (variance + squared_modulus(mean)), weight * squared_modulus(mean));
}

bool has_chebyshev_basis(const Domain& domain) {
  for (std::size_t j = 0; j < domain.length().value_or(1); ++j) {
    if (domain.variable(j).basis == Basis::chebyshev) return true;
  }
  return false;
}

Statistics statistics_of_terms(const Model& model) {
  const Domain& domain = model.design().domain();
  const std::size_t dimension = model.design().space().dimension();
  Statistics result{model.mean(), {}, std::vector<double>(dimension), std::vector<double>(dimension)};
  double largest = 0;
  for (const Complex& c : model.coefficients())
    largest = std::max({largest, std::abs(c.real()), std::abs(c.imag())});
  if (largest == 0) return result;

  const std::int64_t exponent = std::clamp<std::int64_t>(Magnitude(largest).exponent(), -1000, 1000);
  VarianceParts parts(dimension);
  if (has_chebyshev_basis(domain)) {
    for (const TermFamily& family : families_of(model, power_of_two(-exponent)))
      add_family(family, domain, parts);
  } else {
    add_orthogonal_terms(model, power_of_two(-exponent), parts);
  }
  if (parts.whole.high < 0x1p-900) {
    throw Error(
        "the model's terms have so many factors that their variances are too small for doubles: use the "
        "reference engine");
  }
  result.variance = WideDouble(parts.whole.high, 2 * exponent + 1);
  for (std::size_t j = 0; j < dimension; ++j) {
    // Parts that are equal in truth, but summed in two ways, must not come out in the wrong order.
    result.sobol_total[j] = std::clamp(parts.total[j].high / parts.whole.high, 0.0, 1.0);
    result.sobol_first[j] = std::clamp(parts.first[j].high / parts.whole.high, 0.0, result.sobol_total[j]);
  }
  return result;
}

}  // namespace

Statistics statistics(const Model& model) {
  return guarded([&]() -> Statistics {
    if (model.estimator() == Estimator::kernel) return statistics_of_interpolant(model);
    return statistics_of_terms(model);
  });
}

}  // namespace randlat::fast
