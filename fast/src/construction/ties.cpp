#include "construction/ties.hpp"

namespace randlat::fast {
namespace {

double fineness(const Rational& x) { return static_cast<double>(msb(denominator(x)) + 1); }

/// What order weights add to the cap: a run of Γ_k = 0 costs the bits of as many more weights, and a Γ_k may
/// be far from the one before it, or very near.
double order_cap_bits(const SquaredWeights& weights, double weight_bits) {
  double most = 0;
  for (std::size_t k = 1, before = 0; weights.has_order_weights() && k <= weights.highest_order(); ++k) {
    if (weights.rough_order(k).is_zero()) continue;
    const double step = std::abs(weights.rough_order(k).log2() - weights.rough_order(before).log2());
    most = std::max(most,
                    static_cast<double>(k - before) * weight_bits + step + fineness(weights.exact_order(k)));
    before = k;
  }
  return 2 * most;
}

}  // namespace

CriterionPolynomial::Rule Ties::with(Residue modulus, Residue next) const {
  CriterionPolynomial::Rule rule{modulus, factors_.z()};
  rule.z.push_back(next);
  return rule;
}

bool Ties::products_equal(const std::vector<CriterionPolynomial::Rule>& left,
                          const std::vector<CriterionPolynomial::Rule>& right) {
  if (!are_decided()) return false;
  if (!exact_ || exact_->dimension() != left.front().z.size())
    exact_.emplace(factors_.weights(), factors_.criterion(), left.front().z.size(), threads_);
  const std::optional<bool> answer = exact_->products_equal(left, right, most_products_);
  if (!answer) presumed_after_ = factors_.z().size();
  return answer.value_or(true);
}

bool Ties::equal(Residue modulus, Residue first, Residue second, Proof proof) {
  const CriterionPolynomial::Rule other = with(modulus, second);
  return symmetries_.tie(modulus, first, other.z) ||
         (proof == Proof::algebra && products_equal({with(modulus, first)}, {other}));
}

bool Ties::equal(const Ratio& first, const Ratio& second, Proof proof) {
  const auto is_one = [&](const Ratio& ratio) {
    return symmetries_.tie(ratio.modulus, ratio.next, ratio.greedy);
  };
  return (is_one(first) && is_one(second)) ||
         (proof == Proof::algebra &&
          products_equal({with(first.modulus, first.next), {second.modulus, second.greedy}},
                         {with(second.modulus, second.next), {first.modulus, first.greedy}}));
}

bool Ties::are_decided() const { return denominator(factors_.weights().space().alpha()) == 1; }

double tie_cap_bits(const Factors& factors, Residue modulus) {
  const SquaredWeights& weights = factors.weights();
  const Space& space = weights.space();
  double finest = 0;
  for (const std::size_t j : weights.active()) {
    if (j > factors.z().size() && !factors.mixes_orders()) break;
    const Power weight = space.squared_weight_as_power(j);
    finest = std::max({finest, -weights.rough(j).log2(), fineness(weight.factor), fineness(weight.base)});
  }
  return 256 + 2 * space.alpha().convert_to<double>() * std::log2(static_cast<double>(modulus)) +
         fineness(space.alpha()) + 2 * finest + order_cap_bits(weights, finest);
}

}  // namespace randlat::fast
