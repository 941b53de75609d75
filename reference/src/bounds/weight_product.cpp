#include "reference/bounds/weight_product.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <optional>
#include <vector>

#include "bounds/nearby_weights.hpp"
#include "core/excerpt.hpp"
#include "core/threads.hpp"
#include "randlat/error.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/work.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {

/// Consecutive coordinates with one nonzero weight.
struct WeightRun {
  std::size_t first;
  long length;
  /// About log γ².
  double log_square;
};

/// The runs whose log γ² lie in one step of 1/8, so that γ² is within about 1/16 of a centre.
struct WeightGroup {
  std::vector<WeightRun> runs;
  long coordinates = 0;
  /// No γ² of the group is above this.
  Interval largest_square;
  /// The tables are made on first use, at this precision.
  Bits bits = 0;
  std::vector<RepeatedWeight> squares;
  /// One of the two.
  std::optional<NearbyWeights> series;
  std::vector<Interval> logarithms;
};

namespace {

/// A term gains 4 bits.
std::size_t series_terms(Bits bits) { return static_cast<std::size_t>(bits) / 4 + 5; }

/// In products of intervals, of which a power takes about 60.
double series_operations(Bits bits) { return 500 + std::pow(static_cast<double>(series_terms(bits)), 2) / 2; }
double direct_operations(const WeightGroup& group) { return 60 * static_cast<double>(group.runs.size()); }

bool series_pays(const WeightGroup& group, Bits bits) {
  return series_terms(bits) <= 400 && series_operations(bits) < direct_operations(group);
}

void raise_tables(WeightGroup& group, const Space& space, Bits bits) {
  if (bits <= group.bits) return;
  std::vector<RepeatedWeight> squares;
  squares.reserve(group.runs.size());
  for (const WeightRun& run : group.runs)
    squares.push_back({squared_weight(space, run.first, bits), run.length});
  group.bits = bits;
  group.squares = std::move(squares);
  group.series.reset();
  group.logarithms.clear();
}

/// Π (1 + scale·γ^{2v}) over the group.
Interval group_product(WeightGroup& group, const Space& space, const Interval& scale, const Rational& v) {
  const Bits bits = scale.bits();
  raise_tables(group, space, bits);
  if (series_pays(group, group.bits)) {
    if (!group.series) group.series.emplace(group.squares, series_terms(group.bits));
    return exp(group.series->log_product(scale, v, series_terms(bits)));
  }
  const Interval exponent(v, bits);
  Interval product(1, bits);
  for (std::size_t i = 0; i < group.squares.size(); ++i) {
    if (i == group.logarithms.size()) group.logarithms.push_back(log(group.squares[i].value));
    product *= pow(1 + scale * exp(Interval(group.logarithms[i], bits) * exponent), group.squares[i].count);
  }
  return product;
}

Interval weight_scale(const Rational& alpha, const Rational& lambda, Bits bits) {
  require_lambda(lambda, alpha);
  return pow(Interval(2, bits), 2 * alpha + 2) * zeta(alpha / lambda, bits);
}

}  // namespace

struct WeightProduct::State {
  Space space;
  int threads;
  std::vector<WeightGroup> groups;
};

void require_product_weights(const Space& space) {
  if (space.has_order_weights()) throw Error("the paper's bounds need product weights, not order weights");
}

void require_lambda(const Rational& lambda, const Rational& alpha) {
  if (2 * lambda < 1 || lambda >= alpha) {
    throw Error(fmt::format("λ must be at least 1/2 and below α = {}, not {}", randlat::to_string(alpha),
                            excerpt(randlat::to_string(lambda))));
  }
}

void require_beta(const Rational& beta) {
  if (beta <= 0 || beta > 1) {
    throw Error(fmt::format("β must be above 0 and at most 1, not {}", excerpt(randlat::to_string(beta))));
  }
}

WeightProduct::WeightProduct(const Space& space, const Execution& execution)
    : state_(std::make_shared<State>(State{space, thread_count(execution), {}})) {
  require_product_weights(space);
  std::map<double, WeightGroup> groups;
  WeightGroup* group = nullptr;
  Power last;
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    if (has_zero_weight(space, j)) continue;
    Power weight = space.squared_weight_as_power(j);
    if (group == nullptr || weight.factor != last.factor || weight.base != last.base ||
        weight.exponent != last.exponent) {
      const Interval upper = Interval(weight, 53).upper();
      const WideDouble square = to_wide_double(upper);
      const double log_square =
          std::log(square.mantissa()) + std::numbers::ln2 * static_cast<double>(square.exponent());
      // What is below the range of intervals has no place among its neighbours, and stays alone.
      group = &groups[log_square > -7e8 ? std::floor(8 * log_square) : static_cast<double>(j + 9)];
      group->runs.push_back({j, 0, log_square});
      group->largest_square = max(group->largest_square, upper);
      last = std::move(weight);
    }
    ++group->runs.back().length;
    ++group->coordinates;
  }
  for (auto& entry : groups) state_->groups.push_back(std::move(entry.second));
}

const Space& WeightProduct::space() const { return state_->space; }

bool WeightProduct::is_empty() const { return state_->groups.empty(); }

Interval WeightProduct::operator()(const Rational& lambda, Bits bits) const {
  const Interval scale = weight_scale(space().alpha(), lambda, bits);
  const Rational v = 1 / (2 * lambda);

  // Below this log γ², all the factors together cannot change the last bit.
  const double negligible =
      -(static_cast<double>(bits + 24) + log2_magnitude(scale)) * std::numbers::ln2 / v.convert_to<double>();
  std::vector<WeightGroup*> kept;
  Interval largest_left(0, bits);
  long left = 0;
  for (WeightGroup& group : state_->groups) {
    if (group.runs.front().log_square > negligible) {
      kept.push_back(&group);
      continue;
    }
    if (!certainly_at_most(group.largest_square, largest_left)) largest_left = group.largest_square;
    left += group.coordinates;
  }
  std::vector<Interval> factors(kept.size());
  parallel_for(kept.size(), state_->threads,
               [&](std::size_t i) { factors[i] = group_product(*kept[i], space(), scale, v); });
  Interval product = hull(Interval(1, bits), pow(1 + scale * pow(largest_left, v), left));
  for (const Interval& factor : factors) product *= factor;
  return {product, bits};
}

double WeightProduct::seconds(Bits bits) const {
  // ζ takes bits/5 powers, and Bernoulli numbers from a triangle of short products.
  double operations = static_cast<double>(bits) * (10 + static_cast<double>(bits) / 4000);
  for (const WeightGroup& group : state_->groups) {
    if (group.runs.front().log_square < -4 * static_cast<double>(bits)) continue;
    operations += series_pays(group, bits) ? series_operations(bits) : direct_operations(group);
  }
  return operations * operation_seconds(bits);
}

double WeightProduct::estimate_log(const Rational& lambda) const {
  const double log_scale = to_double(log(weight_scale(space().alpha(), lambda, 53)));
  const double v = 0.5 / lambda.convert_to<double>();
  double sum = 0;
  for (const WeightGroup& group : state_->groups) {
    for (const WeightRun& run : group.runs) {
      sum += static_cast<double>(run.length) * std::log1p(std::exp(log_scale + v * run.log_square));
    }
  }
  return sum;
}

Interval WeightProduct::log_excess(Bits bits) const {
  const Rational exponent = 2 * space().alpha();
  const Interval one(1, bits);
  const Interval scale = pow(Interval(2, bits), exponent);
  Interval product = one;
  for (WeightGroup& group : state_->groups) {
    if (certainly_at_most(scale * group.largest_square, one)) continue;
    raise_tables(group, space(), bits);
    for (const auto& [square, count] : group.squares) product *= pow(max(one, scale * square), count);
  }
  return {log(product) / exponent, bits};
}

}  // namespace randlat::reference
