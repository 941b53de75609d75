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

/// Σ_{0<k<N/2} θ(k)·K(kz/N) for the last coordinate of an instance, less the constant Σ K.
class LiteralScores {
 public:
  LiteralScores(const Space& space, const Lattice& lattice, Criterion criterion, reference::Bits bits)
      : modulus_(lattice.modulus()),
        kernel_(reference::kernel_table(space.alpha(), modulus_, bits)),
        product_(kernel_.size()) {
    const std::size_t last = space.dimension() - 1;
    const bool squares = criterion == Criterion::approximation;
    for (std::size_t j = 0; j < last; ++j) {
      const reference::Interval weight(space.squared_weight(j), bits);
      for (Residue k = 1; 2 * k < modulus_; ++k) {
        const reference::Interval term =
            weight * kernel_[reference::folded_index(k * lattice.z()[j], modulus_)];
        reference::Interval& less_one = product_[static_cast<std::size_t>(k)];
        for (int repeat = 0; repeat < (squares ? 2 : 1); ++repeat) less_one += term + less_one * term;
      }
    }
    const reference::Interval half_weight(squares ? space.squared_weight(last) / 2 : 0, bits);
    for (reference::Interval& w : kernel_) w += half_weight * square(w);
  }

  reference::Interval operator()(Residue z) const {
    reference::Interval sum;
    for (Residue k = 1; 2 * k < modulus_; ++k) {
      sum += product_[static_cast<std::size_t>(k)] * kernel_[reference::folded_index(k * z, modulus_)];
    }
    return sum;
  }

 private:
  Residue modulus_;
  std::vector<reference::Interval> kernel_;
  std::vector<reference::Interval> product_;
};

constexpr reference::Bits score_bits = 511;

reference::Interval exact_difference(const fast::Scores& scores, std::size_t a, std::size_t b) {
  reference::Interval sum(0, score_bits);
  for (const double* plane : scores.planes) {
    sum = sum * reference::Interval(scores.radix, 53) + reference::Interval(plane[a], 53) -
          reference::Interval(plane[b], 53);
  }
  return sum;
}

/// Returns the number of precisions at which the scores were far enough apart to be judged.
int expect_margins(const Instance& instance) {
  const Space space = instance.space();
  const Lattice lattice = instance.prime_lattice();
  const fast::SquaredWeights weights(space);
  fast::Factors factors(weights, instance.criterion);
  for (std::size_t j = 0; j + 1 < space.dimension(); ++j) factors.append(lattice.z()[j]);
  if (lattice.modulus() < 5 || factors.active().empty() || weights.rough(space.dimension() - 1).is_zero())
    return 0;
  fast::ModulusTables tables(space.alpha(), lattice.modulus(), 1);
  fast::Scorer scorer(factors, tables, 1);
  const LiteralScores literal(space, lattice, instance.criterion, score_bits);

  // Each z is compared with a copy of an earlier component, whose score stands out.
  const Residue base = lattice.z()[factors.active().front()];
  const reference::Interval base_score = literal(base);
  RandomStream stream(instance.seed, 0);
  std::vector<std::pair<std::size_t, reference::Interval>> known(6);
  for (auto& [slot, difference] : known) {
    slot = stream.below(scorer.order().point_count());
    difference = literal(scorer.order().residue(slot)) - base_score;
  }
  const auto& widest =
      *std::ranges::max_element(known, {}, [](const auto& entry) { return log2_magnitude(entry.second); });

  int judged = 0;
  for (const int exact_digits : {0, 1, 2, 3, 5, 9}) {
    const fast::Scores scores = scorer.all(exact_digits);
    const auto found = [&](std::size_t slot) {
      return exact_difference(scores, slot, scorer.order().slot(base));
    };
    const reference::Interval margin(scores.margin, 53);
    if (!certainly_less(margin * 8, abs(found(widest.first)))) continue;
    // The common factor is a power of two.
    const long scale = std::lround(log2_magnitude(found(widest.first)) - log2_magnitude(widest.second));
    for (const auto& [slot, difference] : known) {
      expect(certainly_at_most(abs(found(slot) - ldexp(difference, scale)), margin),
             fmt::format("slot {} is within the margin at {} digits", slot, exact_digits));
    }
    ++judged;
  }
  return judged;
}

}  // namespace

TEST_CASE("the scores keep their margin", "[slow]") {
  int judged = 0;
  const auto property = [&](const Instance& instance) { judged += expect_margins(instance); };
  check_property(40, {.most_points = 400, .least_dimension = 2, .most_dimension = 12, .is_extreme = true},
                 property);
  check_property(2, {.most_points = 20000, .least_dimension = 2, .most_dimension = 4}, property);
  CHECK(judged >= 60);
}
