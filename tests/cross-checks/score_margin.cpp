// The fast engine's scores lie within their margin of the sums in interval arithmetic, at every precision.

#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "fast/construction/scorer.hpp"
#include "randlat/random_stream.hpp"
#include "reference/lattice/kernel.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

using reference::Interval;
constexpr reference::Bits score_bits = 511;

/// Adds x to the numbers whose elementary symmetric polynomials these are.
void include_in(std::vector<Interval>& sums, const Interval& x) {
  sums.emplace_back();
  for (std::size_t m = sums.size() - 1; m > 0; --m) sums[m] += sums[m - 1] * x;
}

/// Σ_{0<k<N/2} A(k)·w(kz/N) + B(k)·w(kz/N)² for the coordinate after a prefix, with A and B less their
/// constant terms, which add the same to every score. No order is dropped.
class LiteralScores {
 public:
  LiteralScores(const fast::Factors& factors, Residue modulus)
      : modulus_(modulus),
        kernel_(reference::kernel_table(factors.weights().space().alpha(), modulus, score_bits)),
        linear_(kernel_.size()),
        quadratic_(kernel_.size()) {
    const Space& space = factors.weights().space();
    const std::size_t next = factors.z().size();
    const auto weight = [&](std::size_t j) { return Interval(space.squared_weight(j), score_bits); };
    std::vector<Interval> orders;
    for (std::size_t k = 0; k <= space.dimension(); ++k)
      orders.emplace_back(factors.weights().exact_order(k), score_bits);
    std::vector<Interval> later{Interval(1, score_bits)};
    const Interval mean_square = reference::kernel_table(2 * space.alpha(), 2, score_bits).front();
    for (std::size_t j = next + 1; factors.mixes_orders() && j < space.dimension(); ++j)
      include_in(later, square(weight(j)) * mean_square);

    for (std::size_t k = 1; 2 * static_cast<Residue>(k) < modulus; ++k) {
      std::vector<Interval> sums{Interval(1, score_bits)};
      for (const std::size_t j : factors.active()) include_in(sums, weight(j) * kernel(k, factors.z()[j]));
      std::vector<Interval> rests(later.size() + 1);  // D_m − Γ_m²
      for (std::size_t m = 0; m < rests.size(); ++m) {
        for (std::size_t i = 1; i < sums.size(); ++i) rests[m] += orders[m + i] * sums[i];
      }
      const auto product = [&](std::size_t a, std::size_t b) {
        return rests[a] * rests[b] + orders[a] * rests[b] + orders[b] * rests[a];
      };
      if (factors.power() == 1) linear_[k] = rests[1];
      for (std::size_t m = 0; factors.power() == 2 && m < later.size(); ++m) {
        linear_[k] += later[m] * product(m, m + 1);
        quadratic_[k] += later[m] * product(m + 1, m + 1) * weight(next) / 2;
      }
    }
  }

  /// For the lattice modulo a divisor of N.
  Interval operator()(Residue z, Residue divisor) const {
    Interval sum;
    const auto stride = static_cast<std::size_t>(modulus_ / divisor);
    for (std::size_t k = stride; 2 * static_cast<Residue>(k) < modulus_; k += stride)
      sum += (linear_[k] + quadratic_[k] * kernel(k, z)) * kernel(k, z);
    return sum;
  }

 private:
  const Interval& kernel(std::size_t k, Residue z) const {
    return kernel_[reference::folded_index(static_cast<Residue>(k) * z, modulus_)];
  }

  Residue modulus_;
  std::vector<Interval> kernel_;
  std::vector<Interval> linear_;
  std::vector<Interval> quadratic_;
};

Interval exact_difference(const fast::Scores& scores, std::size_t a, std::size_t b) {
  Interval sum(0, score_bits);
  for (const double* plane : scores.planes) {
    sum = sum * Interval(scores.radix, 53) + Interval(plane[a % scores.count], 53) -
          Interval(plane[b % scores.count], 53);
  }
  return sum;
}

/// For the coordinate after `prefix`, at the modulus of each orbit. Returns the number of precisions at which
/// the margin was small beside the scores.
int expect_margins(const Space& space, const Lattice& prefix, Criterion criterion, std::uint64_t seed,
                   std::optional<double> memory_limit = {}) {
  const fast::SquaredWeights weights(space);
  fast::Factors factors(weights, criterion);
  for (const Residue z : prefix.z()) factors.append(z);
  if (prefix.modulus() < 5 || factors.active().empty() || weights.rough(prefix.dimension()).is_zero())
    return 0;
  fast::ModulusTables tables(space.alpha(), prefix.modulus(), 1);
  fast::MemoryPlan memory({weights, criterion, prefix.modulus()}, memory_limit);
  fast::Scorer scorer(factors, tables, memory, 1);
  const fast::PointOrder& order = scorer.order();
  const LiteralScores literal(factors, prefix.modulus());

  // Each z is compared with a copy of an earlier component, whose score stands out.
  const Residue copied = prefix.z()[factors.active().front()];
  const Residue base = order.is_unit(copied) ? copied : 1;
  struct Known {
    std::size_t orbit;
    std::size_t slot;
    Interval difference;
  };
  std::vector<Known> known;
  RandomStream stream(seed, 0);
  for (std::size_t orbit = 0; orbit < order.orbits().size(); ++orbit) {
    const Residue divisor = order.orbits()[orbit].modulus;
    const Interval base_score = literal(base, divisor);
    for (int sample = 0; sample < (divisor == order.modulus() ? 6 : 2); ++sample) {
      const std::size_t slot = stream.below(order.orbits().back().period);
      known.push_back({orbit, slot, literal(order.unit(slot), divisor) - base_score});
    }
  }

  int judged = 0;
  for (const int exact_digits : {0, 1, 2, 3, 5, 9}) {
    const std::vector<fast::Scores> all = scorer.all(exact_digits);
    bool is_telling = false;
    for (const auto& [orbit, slot, difference] : known) {
      const fast::Scores& scores = all[orbit];
      const Interval found = exact_difference(scores, slot, order.rotation(base));
      const Interval margin(scores.margin, 53);
      expect(certainly_at_most(abs(found - ldexp(difference, -scores.exponent)), margin),
             fmt::format("slot {} of orbit {} is within the margin at {} digits", slot, orbit, exact_digits));
      is_telling = is_telling || certainly_less(margin * 8, abs(found));
    }
    judged += is_telling ? 1 : 0;
  }
  return judged;
}

}  // namespace

TEST_CASE("the scores keep their margin", "[slow]") {
  int judged = 0;
  const auto property = [&](const Instance& instance) {
    judged += expect_margins(instance.space(), instance.prime_lattice().prefix(instance.dimension() - 1),
                             instance.criterion, instance.seed);
  };
  check_property(40, {.most_points = 400, .least_dimension = 2, .most_dimension = 12, .is_extreme = true},
                 property);
  check_property(2, {.most_points = 20000, .least_dimension = 2, .most_dimension = 4}, property);
  CHECK(judged >= 60);
}

TEST_CASE("the scores keep their margin for prime powers and order weights", "[slow]") {
  const std::vector<Residue> moduli{8, 9, 25, 32, 49, 81, 101, 128, 243};
  const std::vector<std::string> orders{"k!", "k!^2", "k!^-3", "1/2,1/10", "0,0,1", "1e-9,1e9,0,7", "1"};
  int judged = 0;
  const auto property = [&](const Instance& instance) {
    RandomStream stream(instance.seed, 1);
    const Space product = instance.space();
    const Space ordered(product.alpha(), product.weights(), product.dimension(),
                        OrderWeights::parse(orders[stream.below(orders.size())]));
    const Residue modulus = moduli[stream.below(moduli.size())];
    std::vector<Residue> z(1 + stream.below(instance.dimension() - 1));
    for (Residue& component : z)
      component = 1 + static_cast<Residue>(stream.below(static_cast<std::uint64_t>(modulus - 1)));
    judged += expect_margins(stream.below(4) == 0 ? product : ordered, Lattice(modulus, z),
                             instance.criterion, instance.seed);
  };
  check_property(40, {.least_dimension = 2, .most_dimension = 10}, property);
  CHECK(judged >= 60);
}

TEST_CASE("the scores keep their margin when orders are dropped, and in long orbits", "[slow]") {
  for (const Criterion criterion : {Criterion::approximation, Criterion::integration}) {
    const Space space(1, Weights::parse("j^-2"), 30, OrderWeights::parse("k!"));
    REQUIRE(fast::SquaredWeights(space).profile().orders(72) < 20);
    std::vector<Residue> z{1};
    while (z.size() < 24) z.push_back(z.back() * 19 % 64);
    CHECK(expect_margins(space, Lattice(64, z), criterion, 1) == 6);
    CHECK(expect_margins(space.prefix(4), Lattice(6561, {1, 2426}), criterion, 2) == 6);
  }
}

TEST_CASE("the scores keep their margin in the least memory", "[slow]") {
  const Space space(2, Weights::parse("j^-1"), 4, OrderWeights::parse("k!"));
  CHECK(expect_margins(space, Lattice(4111, {1, 1487}), Criterion::approximation, 1, 0) == 6);
  CHECK(expect_margins(space, Lattice(4096, {1, 1557}), Criterion::integration, 2, 0) == 6);
}
