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
#include "reference/law/omega_table.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

std::int64_t whole_root(Residue n) { return sqrt(Integer(n)).convert_to<std::int64_t>(); }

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

/// P_d(M) in the plane.
Outline support_outline(const FoolingFunction& p) {
  Outline square(static_cast<std::size_t>(p.radius() + 1), p.radius());
  return square;
}

/// Σ_k first[k]·second[k], without a new number for each term.
Interval sum_of_products(std::span<const Interval> first, std::span<const Interval> second) {
  Interval sum;
  Interval term;
  for (std::size_t k = 0; k < second.size(); ++k) sum += (term = first[k]) *= second[k];
  return sum;
}

// |p̂(k)|² = u(k_1)·v(k_2)/|P_d(M)|, so the sum over k = h + ℓ is taken one coordinate at a time. All is even,
// so half of each table is the mirror image of the other. `omega` is called on this thread, and not for ℓ =
// 0.
BestFooling best_fooling_from(const Law& law, const std::function<Interval(const Frequency&)>& omega,
                              Bits bits, int threads, const Execution& execution) {
  const Space& space = law.space();
  const FoolingFunction p(space, law.points().max_points());
  const std::int64_t radius = p.radius();
  const std::vector<Interval> u = axis_weights(space, 0, radius, bits);
  const std::vector<Interval> v = axis_weights(space, 1, radius, bits);
  const std::size_t side = u.size();
  const std::size_t last = side - 1;
  if (side < 64) threads = 1;

  // columns[h_2 + radius][ℓ_1 + 2·radius] = Σ_{k_2} ω(ℓ_1, k_2 − h_2)·v(k_2), without ℓ = 0.
  std::vector<std::vector<Interval>> columns(side, std::vector<Interval>(2 * side - 1));
  Frequency ell(space.dimension());
  for (std::size_t first = 0; first < side; ++first) {
    report_progress(execution, static_cast<double>(2 * first) / static_cast<double>(3 * side));
    ell[0] = static_cast<std::int64_t>(first);
    std::vector<Interval> line;
    for (ell[1] = -2 * radius; ell[1] <= 2 * radius; ++ell[1]) {
      line.push_back(first == 0 && ell[1] == 0 ? Interval(0, bits) : omega(ell));
    }
    parallel_for(side, threads, [&](std::size_t h) {
      columns[h][last + first] = sum_of_products(std::span(line).subspan(last - h), v);
      if (first > 0) columns[last - h][last - first] = columns[h][last + first];
    });
  }
  std::vector<Interval> aliased(side * side / 2 + 1);  // from the corner of P_d(M) to 0
  Execution rest = part_of(execution, 2.0 / 3, 1);
  rest.threads = threads;
  parallel_for(aliased.size(), rest, [&](std::size_t i) {
    aliased[i] = sum_of_products(std::span(columns[i % side]).subspan(last - i / side), u);
  });

  BestFooling best;
  std::size_t index = 0;
  for (const Frequency& h : p.support()) {
    check_stop_at(index);
    const Interval& kept = aliased[std::min(index, side * side - 1 - index)];
    const Interval cut = u[index / side] * v[index % side];
    best.squared_rmse += min(cut, kept);
    if (certainly_less(kept, cut)) best.frequencies.push_back(h);
    ++index;
  }
  best.squared_rmse /= p.support_size();
  return best;
}

}  // namespace

void require_two_coordinates(std::size_t dimension) {
  if (dimension < 2)
    throw Error("the fooling function and the lower bound of Section 5 need d ≥ 2, not d = 1");
}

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

Interval fooling_squared_rmse(OmegaTable& table, const IndexSet& frequencies, Bits bits) {
  const FoolingFunction p(table.law().space(), table.law().points().max_points());
  const std::vector<Planar> pairs = planar_pairs(frequencies);
  const std::set<Planar> inside(pairs.begin(), pairs.end());
  table.cover(support_outline(p), outline_of(pairs));
  const std::vector<Frequency> support = p.support();
  const std::size_t half = support.size() / 2;  // the place of 0; c is even
  std::vector<Interval> terms(half + 1);
  parallel_for(terms.size(), table.threads(), [&](std::size_t i) {
    const Planar k = {support[half + i][0], support[half + i][1]};
    const OmegaTable::Units cut = i == 0 || inside.contains(k) ? 0 : table.one();
    const OmegaTable::Units aliasing = table(k[0], k[1]) + table.aliasing(k, pairs);
    terms[i] = p.squared_coefficient(support[half + i], bits) * (i == 0 ? 1 : 2) *
               table.enclose(cut + aliasing, cut + table.at_most(aliasing), bits);
  });
  Interval total(0, bits);
  for (const Interval& term : terms) total += term;
  return total;
}

Cost fooling_cost(Residue max_points, const LawSize& law, double omega_seconds) {
  const double side = 2 * std::sqrt(static_cast<double>(max_points)) + 1;
  return {2 * side * side * law.prefixes * omega_seconds + 1.5 * side * side * side * operation_seconds(128),
          4 * side * side * interval_bytes(128)};
}

void require_fooling_in_reach(const Space& space, const PointCount& points, const Selection& selection,
                              RankedBy ranking) {
  require_two_coordinates(space.dimension());
  const auto work = [](const Space&, Residue max_points, const LawSize& law) {
    return fooling_cost(max_points, law, omega_seconds_per_prefix);
  };
  require_enumerable(space, points, selection, work, {}, ranking);
}

BestFooling best_fooling_rmse(Omega& omega, Bits bits, const Execution& execution) {
  const FoolingFunction p(omega.law().space(), omega.law().points().max_points());
  omega.require_values(2 * static_cast<double>(p.support_size()));
  const Interval denominator(omega.denominator(), bits);
  const auto value = [&](const Frequency& ell) { return Interval(omega.numerator(ell), bits) / denominator; };
  return best_fooling_from(omega.law(), value, bits, 1, execution);
}

BestFooling best_fooling_rmse(OmegaTable& table, Bits bits, const Execution& execution) {
  const Outline square = support_outline({table.law().space(), table.law().points().max_points()});
  table.cover(square, square);
  const auto value = [&](const Frequency& ell) {
    const OmegaTable::Units units = table(ell[0], ell[1]);
    return table.enclose(units, table.at_most(units), bits);
  };
  return best_fooling_from(table.law(), value, bits, table.threads(), execution);
}

}  // namespace randlat::reference
