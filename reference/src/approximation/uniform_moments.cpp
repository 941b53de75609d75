// For two terms let g_j be the mean of the product of their factors in coordinate j, and m_j the product of
// the means of those factors. With the product of the coefficients, the pair adds
//   Π g − Π m to the variance,
//   (g_j − m_j)·Π_{i≠j} m_i to that of the mean given x_j,
//   (g_j − m_j)·Π_{i≠j} g_i to the mean of the variance given all but x_j.

#include "approximation/uniform_moments.hpp"

#include <cstdlib>
#include <map>
#include <utility>

#include "core/basis.hpp"
#include "core/stop.hpp"
#include "core/work.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {
namespace {

/// The mean of a factor for the uniform measure.
Rational factor_mean(Basis basis, std::int64_t k) {
  if (k == 0) return 1;
  if (basis != Basis::chebyshev || k % 2 != 0) return 0;
  return 1 / Rational(1 - Integer(k) * k);
}

struct FactorPair {
  std::size_t coordinate;
  Rational mean_of_product;
  Rational product_of_means;
};

/// For each coordinate in which one of two terms has an entry. They must have the same frequencies.
std::vector<FactorPair> factor_pairs(const Domain& domain, FrequencyView a, FrequencyView b) {
  std::map<std::size_t, std::pair<std::int64_t, std::int64_t>> entries;
  for (const auto [coordinate, value] : a) entries[coordinate].first = value;
  for (const auto [coordinate, value] : b) entries[coordinate].second = value;
  std::vector<FactorPair> factors;
  factors.reserve(entries.size());
  for (const auto& [coordinate, values] : entries) {
    const Basis basis = domain.variable(coordinate).basis;
    const auto [k, l] = values;
    // In both even bases, twice the product of the degrees k and l is the sum of k + l and |k − l|.
    factors.push_back({coordinate,
                       basis == Basis::fourier
                           ? Rational(1)
                           : (factor_mean(basis, k + l) + factor_mean(basis, std::abs(k - l))) / 2,
                       factor_mean(basis, k) * factor_mean(basis, l)});
  }
  return factors;
}

/// Two terms add nothing unless they agree in their frequencies, their degrees of `cosine`, and the parities
/// of their degrees of `chebyshev`.
std::vector<std::vector<std::size_t>> correlated_groups(const Model& model) {
  std::map<std::vector<std::pair<std::uint32_t, std::int32_t>>, std::size_t> numbers;
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < model.index_set().pair_count(); ++i) {
    check_stop_at(i);
    decltype(numbers)::key_type key;
    for (const auto [coordinate, value] : model.index_set().pair(i)) {
      const bool is_chebyshev = model.design().domain().variable(coordinate).basis == Basis::chebyshev;
      if (!is_chebyshev || value % 2 != 0) key.emplace_back(coordinate, is_chebyshev ? 1 : value);
    }
    const auto [place, is_new] = numbers.try_emplace(std::move(key), groups.size());
    if (is_new) groups.emplace_back();
    groups[place->second].push_back(i);
  }
  return groups;
}

void require_feasible_moments(const IndexSet& terms, const std::vector<std::vector<std::size_t>>& groups) {
  double steps = 0;
  for (const std::vector<std::size_t>& group : groups) {
    for (const std::size_t i : group) {
      const auto entries = static_cast<double>(terms.pair(i).size());
      steps += static_cast<double>(group.size()) * (entries + 1) * (entries + 8);
    }
  }
  require_work("the exact moments", {steps * 3e-7}, {}, "take fewer terms, or the fast engine");
}

struct VarianceParts {
  Rational whole;
  std::vector<Rational> first;
  std::vector<Rational> total;
};

void add_pair_of_terms(const std::vector<FactorPair>& factors, const Rational& weight, VarianceParts& parts) {
  const auto product_without = [&](const FactorPair* left_out, Rational FactorPair::*part) {
    Rational product = 1;
    for (const FactorPair& factor : factors) {
      if (&factor != left_out) product *= factor.*part;
    }
    return product;
  };
  parts.whole += weight * (product_without(nullptr, &FactorPair::mean_of_product) -
                           product_without(nullptr, &FactorPair::product_of_means));
  for (const FactorPair& factor : factors) {
    check_stop();
    const Rational covariance = weight * (factor.mean_of_product - factor.product_of_means);
    if (covariance == 0) continue;
    parts.first[factor.coordinate] += covariance * product_without(&factor, &FactorPair::product_of_means);
    parts.total[factor.coordinate] += covariance * product_without(&factor, &FactorPair::mean_of_product);
  }
}

Rational exact_mean(const Model& model) {
  Rational mean(model.constant());
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    check_stop_at(i);
    Rational term(model.coefficients()[i].real());
    for (const auto [coordinate, value] : model.index_set().pair(i))
      term *= factor_mean(model.design().domain().variable(coordinate).basis, value);
    mean += term;
  }
  return mean;
}

}  // namespace

Statistics uniform_moments(const Model& model, int digits) {
  const Bits bits = bits_for(digits);
  const Domain& domain = model.design().domain();
  const IndexSet& terms = model.index_set();
  const std::vector<std::vector<std::size_t>> groups = correlated_groups(model);
  require_feasible_moments(terms, groups);

  const std::vector<Rational> zeros(model.design().space().dimension());
  VarianceParts parts{0, zeros, zeros};
  for (const std::vector<std::size_t>& group : groups) {
    const int waves = has_fourier_entry(domain, terms.pair(group.front())) ? 2 : 1;
    for (const std::size_t a : group) {
      for (const std::size_t b : group) {
        if (b > a) break;
        const std::complex<double> x = model.coefficients()[a];
        const std::complex<double> y = model.coefficients()[b];
        const Rational product =
            Rational(x.real()) * Rational(y.real()) + Rational(x.imag()) * Rational(y.imag());
        add_pair_of_terms(factor_pairs(domain, terms.pair(a), terms.pair(b)),
                          product * (a == b ? waves : 2 * waves), parts);
      }
    }
  }

  const auto enclosed = [&](const Rational& x) { return Enclosure(Interval(x, bits), digits); };
  const auto shares = [&](const std::vector<Rational>& of) {
    std::vector<Enclosure> result;
    result.reserve(of.size());
    for (const Rational& part : of) result.push_back(enclosed(part == 0 ? part : part / parts.whole));
    return result;
  };
  return {enclosed(exact_mean(model)), enclosed(parts.whole), shares(parts.first), shares(parts.total)};
}

}  // namespace randlat::reference
