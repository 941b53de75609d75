#include "reference/bounds/fooling.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <set>
#include <unordered_map>

#include "core/limits.hpp"
#include "core/threads.hpp"
#include "law/aliasing.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

std::int64_t whole_root(Residue n) { return sqrt(Integer(n)).convert_to<std::int64_t>(); }

void require_two_coordinates(std::size_t dimension) {
  if (dimension < 2)
    throw Error("the fooling function and the lower bound of Section 5 need d ≥ 2, not d = 1");
}

/// 1/r(h·e_j)² for h = −radius … radius.
std::vector<Interval> axis_weights(const Space& space, std::size_t coordinate, std::int64_t radius,
                                   Bits bits) {
  std::vector<Interval> weights;
  Frequency h(space.dimension());
  for (h[coordinate] = -radius; h[coordinate] <= radius; ++h[coordinate]) {
    weights.push_back(inverse_r_squared(space, h, bits));
  }
  return weights;
}

/// About the number of differences k − h, up to sign, with k in P_d(M) and h in the set. Frequencies that
/// differ in their first two entries alone share most of them.
double differences_with_support(const FoolingFunction& p, const IndexSet& frequencies) {
  std::unordered_map<std::size_t, std::array<std::int32_t, 2>> reach = {{0, {}}};  // by a hash of the rest
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    std::size_t rest = 0;
    std::array<std::int32_t, 2> head{};
    for (const auto [coordinate, value] : frequencies.pair(i)) {
      if (coordinate < 2) {
        head.at(coordinate) = std::abs(value);
      } else {
        boost::hash_combine(rest, std::pair(coordinate, value));
      }
    }
    std::array<std::int32_t, 2>& extent = reach[rest];
    extent = {std::max(extent[0], head[0]), std::max(extent[1], head[1])};
  }
  double boxes = 0;
  for (const auto& [rest, extent] : reach) {
    boxes += static_cast<double>(2 * (extent[0] + p.radius()) + 1) *
             static_cast<double>(2 * (extent[1] + p.radius()) + 1);
  }
  return boxes;
}

}  // namespace

FoolingFunction::FoolingFunction(const Space& space, Residue max_points) : space_(space) {
  require_two_coordinates(space.dimension());
  limits::require_point_count(max_points, "the largest number of points M");
  radius_ = whole_root(max_points);
}

std::vector<Frequency> FoolingFunction::support() const {
  limits::require_memory(
      static_cast<double>(support_size()) * static_cast<double>(40 + 8 * space_.dimension()),
      "the support of the fooling function", "lower M");
  Frequency radii(space_.dimension());
  radii[0] = radii[1] = radius_;
  std::vector<Frequency> all;
  for_each_in_box(radii, [&](const Frequency& h) { all.push_back(h); });
  return all;
}

Interval FoolingFunction::squared_coefficient(const Frequency& h, Bits bits) const {
  if (h.size() != space_.dimension()) throw Error("the frequency and the space differ in dimension");
  for (std::size_t j = 0; j < h.size(); ++j) {
    const std::int64_t reach = j < 2 ? radius_ : 0;
    if (h[j] < -reach || h[j] > reach) return {0, bits};
  }
  return inverse_r_squared(space_, h, bits) / support_size();
}

Interval FoolingFunction::coefficient(const Frequency& h, Bits bits) const {
  return sqrt(squared_coefficient(h, bits));
}

Interval FoolingFunction::value(std::span<const Rational> x, Bits bits) const {
  if (x.size() != space_.dimension()) throw Error("the point and the space differ in dimension");
  Interval product(1, bits);
  for (std::size_t j = 0; j < 2; ++j) {
    Interval sum;
    std::int64_t h = -radius_;
    for (const Interval& weight : axis_weights(space_, j, radius_, bits)) {
      sum += sqrt(weight) * cos_of_turns(x[j] * h++, bits);
    }
    product *= sum;
  }
  return product / (2 * radius_ + 1);
}

Interval FoolingFunction::squared_norm(Bits bits) const {
  Interval sum;
  for (const Frequency& h : support()) {
    const Interval weight = inverse_r_squared(space_, h, bits);
    if (!is_zero(weight)) sum += square(coefficient(h, bits)) / weight;
  }
  return sum;
}

std::optional<Frequency> short_dual_vector(const Lattice& lattice) {
  require_two_coordinates(lattice.dimension());
  const Residue modulus = lattice.modulus();
  const std::int64_t radius = whole_root(modulus);
  std::unordered_map<Residue, std::int64_t> first_entry;  // by −h_1·z_1 mod N
  for (std::int64_t h = -radius; h <= radius; ++h) {
    if (h != 0) first_entry.try_emplace((modulus - h * lattice.z()[0] % modulus) % modulus, h);
  }
  Frequency witness(lattice.dimension());
  for (witness[1] = 1; witness[1] <= radius; ++witness[1]) {
    const auto found = first_entry.find(witness[1] * lattice.z()[1] % modulus);
    if (found == first_entry.end()) continue;
    witness[0] = found->second;
    return witness;
  }
  return std::nullopt;
}

Interval fooling_squared_rmse(Omega& omega, const std::vector<Frequency>& frequencies, Bits bits) {
  const FoolingFunction p(omega.law().space(), omega.law().points().max_points());
  omega.require_values(static_cast<double>(p.support_size()) * static_cast<double>(frequencies.size()));
  Interval sum(0, bits);
  for (const Frequency& k : p.support()) {
    sum += p.squared_coefficient(k, bits) * error_factor(omega, frequencies, k);
  }
  return sum;
}

Interval fooling_squared_rmse(Omega& omega, const IndexSet& frequencies, Bits bits,
                              const Execution& execution) {
  const std::size_t dimension = omega.law().space().dimension();
  const FoolingFunction p(omega.law().space(), omega.law().points().max_points());
  AliasingSums sums(omega);
  std::set<Frequency> inside = {Frequency(dimension)};
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    const FrequencyView h = frequencies.pair(i);
    sums.add_pair(h);
    if (h.back().coordinate < 2) inside.insert(to_dense(h, dimension));
  }
  const std::vector<Frequency> support = p.support();
  const std::size_t half = support.size() / 2;  // the place of 0; c is even
  sums.require_sums(static_cast<double>(half), differences_with_support(p, frequencies));
  Interval total(0, bits);
  for (std::size_t i = half; i < support.size(); ++i) {
    const Frequency& k = support[i];
    AliasingSums::Sum sum;
    const Rational factor =
        Rational(sums.update(sum, to_sparse(k)), omega.denominator()) + (inside.contains(k) ? -1 : 1);
    total += p.squared_coefficient(k, bits) * factor * (i == half ? 1 : 2);
    report_progress(execution, static_cast<double>(i - half) / static_cast<double>(half));
  }
  return total;
}

void require_fooling_in_reach(const Space& space, const PointCount& points, const Selection& selection) {
  require_two_coordinates(space.dimension());
  require_enumerable(space, points, selection, [](const Space&, Residue max_points, const LawSize& law) {
    const double side = 2 * std::sqrt(static_cast<double>(max_points)) + 1;
    return Cost{4 * side * side * law.prefixes * omega_seconds_per_prefix +
                3 * side * side * side * operation_seconds(128)};
  });
}

// |p̂(k)|² = u(k_1)·v(k_2)/|P_d(M)|, so the sum over k = h + ℓ is taken one coordinate at a time.
BestFooling best_fooling_rmse(Omega& omega, Bits bits, const Execution& execution) {
  const Space& space = omega.law().space();
  const FoolingFunction p(space, omega.law().points().max_points());
  omega.require_values(4 * static_cast<double>(p.support_size()));
  const std::int64_t radius = p.radius();
  const std::vector<Interval> u = axis_weights(space, 0, radius, bits);
  const std::vector<Interval> v = axis_weights(space, 1, radius, bits);
  const std::size_t side = u.size();

  // rows[ℓ_1 + 2·radius][h_2 + radius] = Σ_{k_2} ω(ℓ_1, k_2 − h_2)·v(k_2), without ℓ = 0.
  std::vector<std::vector<Interval>> rows;
  Frequency ell(space.dimension());
  for (ell[0] = -2 * radius; ell[0] <= 2 * radius; ++ell[0]) {
    report_progress(execution, static_cast<double>(rows.size()) / static_cast<double>(3 * side));
    std::vector<Interval> line;
    for (ell[1] = -2 * radius; ell[1] <= 2 * radius; ++ell[1]) {
      line.emplace_back(ell[0] == 0 && ell[1] == 0 ? Integer() : omega.numerator(ell), bits);
    }
    std::vector<Interval>& row = rows.emplace_back(side);
    for (std::size_t h = 0; h < side; ++h) {
      for (std::size_t k = 0; k < side; ++k) row[h] += line[k + side - 1 - h] * v[k];
    }
  }

  const Interval denominator(omega.denominator(), bits);
  BestFooling best;
  std::size_t index = 0;
  for (const Frequency& h : p.support()) {
    const std::size_t first = index / side;
    const std::size_t second = index++ % side;
    report_progress(execution, static_cast<double>(2 * side + first) / static_cast<double>(3 * side));
    Interval aliased;
    for (std::size_t k = 0; k < side; ++k) aliased += rows[k + side - 1 - first][second] * u[k];
    aliased /= denominator;
    const Interval cut = u[first] * v[second];
    best.squared_rmse += min(cut, aliased);
    if (certainly_less(aliased, cut)) best.frequencies.push_back(h);
  }
  best.squared_rmse /= p.support_size();
  return best;
}

}  // namespace randlat::reference
