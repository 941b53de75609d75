#include "approximation/chebyshev_variance.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "core/stop.hpp"
#include "core/work.hpp"

namespace randlat::fast {
namespace {

double entries_in(const ChebyshevSum& p) {
  double count = 0;
  for (const ChebyshevProduct& product : p) count += static_cast<double>(product.degrees.size());
  return count;
}

double seconds_for_pairs(const ChebyshevSum& p) {
  const auto count = static_cast<double>(p.size());
  return 5e-9 * count * (count + entries_in(p));
}

/// The mean of the product of two products, and each common coordinate's share in it.
class JointMean {
 public:
  /// Returns 0 also where they have no coordinate in common, and so no covariance.
  double of(const DegreeList& a, const DegreeList& b) {
    shares_.clear();
    double mean = 1;
    for (auto x = a.begin(), y = b.begin(); x != a.end() || y != b.end();) {
      if (y == b.end() || (x != a.end() && x->coordinate < y->coordinate)) {
        mean *= mean_of_degree((x++)->value);
      } else if (x == a.end() || y->coordinate < x->coordinate) {
        mean *= mean_of_degree((y++)->value);
      } else {
        const std::int64_t k = x->value;
        const std::int64_t l = (y++)->value;
        if ((k + l) % 2 != 0) return 0;
        const double joint = (mean_of_degree(k + l) + mean_of_degree(k - l)) / 2;  // never 0
        mean *= joint;
        shares_.emplace_back((x++)->coordinate, 1 - mean_of_degree(k) * mean_of_degree(l) / joint);
      }
    }
    return shares_.empty() ? 0 : mean;
  }

  /// For each common coordinate, the covariance of its two factors over their joint mean.
  const std::vector<std::pair<std::uint32_t, double>>& shares() const { return shares_; }

 private:
  std::vector<std::pair<std::uint32_t, double>> shares_;
};

/// With a_i = C(2i, i)/4^i, the orthonormal Legendre polynomial of degree k has in T_n the coefficient
/// (√(2k + 1)/2)·n·U_{(n−k)/2}·V_{(n+k)/2}, for n > 0 and an even n − k ≥ 0. Here U_0 = 1, U_i =
/// −a_{i−1}/(2i) and V_i = 1/(i·(2i + 1)·a_i).
class LegendreChange {
 public:
  /// Replaces the coefficients of the degrees parity, parity + 2, …, of which that of the degree 0 must be 0.
  void apply(std::size_t parity, std::vector<Complex>& c) {
    extend(parity + 2 * c.size());
    for (std::size_t i = 0; i < c.size(); ++i) c[i] *= static_cast<double>(parity + 2 * i);
    for (std::size_t i = 0; i < c.size(); ++i) {
      if (i % 64 == 0) check_stop();
      Complex sum = 0;
      for (std::size_t l = c.size(); l-- > i;) sum += c[l] * (u_[l - i] * v_[parity + l + i]);
      c[i] = sum * (std::sqrt(static_cast<double>(2 * (parity + 2 * i) + 1)) / 2);
    }
  }

 private:
  void extend(std::size_t size) {
    while (u_.size() < size) {
      const auto i = static_cast<double>(u_.size());
      u_.push_back(-a_.high / (2 * i));
      const double step = -1 / (2 * i);  // a_i = a_{i−1}·(1 − 1/(2i))
      a_ = a_ + a_ * DoubleDouble{step};
      v_.push_back(1 / (i * (2 * i + 1) * a_.high));
    }
  }

  std::vector<double> u_{1};
  std::vector<double> v_{0};
  DoubleDouble a_{1};
};

/// A sum of products whose basis changes, within limits on its work and its size.
class ChangingSum {
 public:
  ChangingSum(const ChebyshevSum& p, double seconds)
      : seconds_(seconds), room_(0x1p23 + 8 * (entries_in(p) + node_size * static_cast<double>(p.size()))) {
    for (const ChebyshevProduct& product : p) node_of(product.degrees).second = product.coefficient;
  }

  bool change_to_legendre() {
    return std::ranges::all_of(by_coordinate_, [&](const auto& entry) { return change(entry.first); });
  }

  double variance(double weight, std::span<DoubleDouble> totals) const {
    DoubleDouble variance;
    for (const Node* node : nodes_) {
      const double square = squared_modulus(node->second);
      if (!node->first.empty()) variance = variance + DoubleDouble{square};
      for (const FrequencyEntry& entry : node->first)
        totals[entry.coordinate] = totals[entry.coordinate] + DoubleDouble{weight * square};
    }
    return variance.high;
  }

  static double seconds_for_look_up(double entries) { return 2e-7 + 1e-8 * entries; }

 private:
  using Node = std::pair<const DegreeList, Complex>;
  static constexpr double node_size = 12;  // without its degrees, in units of one

  /// The products that agree in all but one degree, and in the parity of that.
  struct Fibre {
    DegreeList lowest;                                   // with the parity as that degree
    std::vector<std::pair<std::size_t, Node*>> members;  // each with half that degree
  };

  static DegreeList::iterator entry_in(DegreeList& degrees, std::uint32_t coordinate) {
    return std::ranges::lower_bound(degrees, coordinate, {}, &FrequencyEntry::coordinate);
  }

  Node& node_of(const DegreeList& degrees) {
    const auto [place, is_new] = coefficients_.try_emplace(degrees);
    if (is_new) {
      check_stop_at(nodes_.size());
      nodes_.push_back(&*place);
      for (const FrequencyEntry& entry : degrees) by_coordinate_[entry.coordinate].push_back(&*place);
    }
    return *place;
  }

  std::vector<Fibre> fibres_along(std::uint32_t coordinate) {
    std::vector<Fibre> fibres;
    std::unordered_map<DegreeList, std::size_t, DegreeListHash> numbers;
    DegreeList lowest;
    std::size_t visited = 0;
    for (Node* node : by_coordinate_[coordinate]) {
      check_stop_at(++visited);
      lowest = node->first;
      std::int32_t& degree = entry_in(lowest, coordinate)->value;
      const auto half = static_cast<std::size_t>(degree / 2);
      degree %= 2;
      const auto [place, is_new] = numbers.try_emplace(lowest, fibres.size());
      if (is_new) fibres.push_back({lowest, {}});
      fibres[place->second].members.emplace_back(half, node);
    }
    return fibres;
  }

  bool change(std::uint32_t coordinate) {
    std::vector<Complex> c;
    for (Fibre& fibre : fibres_along(coordinate)) {
      DegreeList& degrees = fibre.lowest;
      const auto entry = entry_in(degrees, coordinate);
      const auto parity = static_cast<std::size_t>(entry->value);
      std::size_t length = 0;
      for (const auto& [half, node] : fibre.members) length = std::max(length, half + 1);
      const auto count = static_cast<double>(length);
      const auto size = static_cast<double>(degrees.size());
      seconds_ -= count * (2 * seconds_for_look_up(size) + 7e-10 * count);
      const double growth = (count - static_cast<double>(fibre.members.size())) * (node_size + 2 * size);
      if (seconds_ < 0 || growth > room_) return false;
      if (length > 30000) require_work("the variance of the model", {7e-10 * count * count}, {}, "");

      c.assign(length, 0);
      for (const auto& [half, node] : fibre.members) c[half] = std::exchange(node->second, 0);
      change_.apply(parity, c);
      const std::size_t known = nodes_.size();
      for (std::size_t i = length; i-- > 0;) {
        entry->value = static_cast<std::int32_t>(parity + 2 * i);
        if (entry->value == 0) degrees.erase(entry);
        node_of(degrees).second += c[i];
      }
      room_ -= static_cast<double>(nodes_.size() - known) * (node_size + 2 * size);
    }
    return true;
  }

  double seconds_;
  double room_;
  LegendreChange change_;
  std::unordered_map<DegreeList, Complex, DegreeListHash> coefficients_;
  std::vector<Node*> nodes_;  // in an order that no hash decides
  std::map<std::uint32_t, std::vector<Node*>> by_coordinate_;
};

}  // namespace

double chebyshev_mean(const DegreeList& degrees) {
  double mean = 1;
  for (const FrequencyEntry& entry : degrees) mean *= mean_of_degree(entry.value);
  return mean;
}

double variance_by_pairs(const ChebyshevSum& p, double weight, std::span<DoubleDouble> totals) {
  if (p.size() > 3000) {
    require_work("the variance of the model", {seconds_for_pairs(p)}, {},
                 "use a model with fewer terms, or with lower degrees");
  }
  DoubleDouble variance;
  JointMean joint;
  for (std::size_t a = 0; a < p.size(); ++a) {
    check_stop();
    for (std::size_t b = 0; b <= a; ++b) {
      const double mean = joint.of(p[a].degrees, p[b].degrees);
      if (mean == 0) continue;
      const double term =
          (a == b ? 1 : 2) * mean * times(p[a].coefficient, std::conj(p[b].coefficient)).real();
      double unexplained = 1;  // the product of the two means over the joint mean: less than 1/4 in size
      for (const auto& [coordinate, share] : joint.shares()) {
        totals[coordinate] = totals[coordinate] + DoubleDouble{weight * term * share};
        unexplained *= 1 - share;
      }
      variance = variance + DoubleDouble{term * (1 - unexplained)};
    }
  }
  return variance.high;
}

std::optional<double> variance_by_legendre(const ChebyshevSum& p, double weight,
                                           std::span<DoubleDouble> totals, double seconds) {
  ChangingSum sum(p, seconds);
  if (!sum.change_to_legendre()) return std::nullopt;
  return sum.variance(weight, totals);
}

double chebyshev_variance(const ChebyshevSum& p, double weight, std::span<DoubleDouble> totals) {
  const double seconds = seconds_for_pairs(p);
  if (seconds > 2 * entries_in(p) * ChangingSum::seconds_for_look_up(0)) {
    if (const std::optional<double> variance = variance_by_legendre(p, weight, totals, seconds))
      return *variance;
  }
  return variance_by_pairs(p, weight, totals);
}

}  // namespace randlat::fast
