#include "approximation/adaptive/term_odds.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/stop.hpp"
#include "numbers/dense.hpp"

namespace randlat::fast {
namespace {

using TermFeatures = std::array<double, TermOdds::feature_count>;

enum TermFeature : std::size_t {
  intercept,
  mean_parent,    // strength
  least_parent,   // strength
  best_child,     // strength
  parity,         // how much stronger the parents by two are than those by one
  usual_entries,  // Σ_j log(chosen terms with this |h_j|/those with h_j = 0)
  interaction,    // the number of entries
  height,         // Σ_j log(1 + |h_j|)
};

/// What holds until the values say otherwise: strong neighbours and low orders are promising.
constexpr TermFeatures usual_weights{-4, 0.6, 0.3, 0.3, 0, 0.3, 0, -0.5};

/// How many chosen terms have each size of entry in each coordinate.
class EntryCensus {
 public:
  EntryCensus(const TermPool& pool, std::span<const TermId> chosen)
      : counts_(pool.dimension(), {static_cast<double>(chosen.size())}) {
    for (const TermId id : chosen) {
      for (const auto [coordinate, value] : pool.term(id)) {
        std::vector<double>& counts = counts_[coordinate];
        const auto size = static_cast<std::size_t>(std::abs(value));
        counts.resize(std::max(counts.size(), size + 1));
        ++counts[size];
        --counts[0];
      }
    }
  }

  /// Smoothed over the sizes nearby. A chosen term does not vote for itself.
  double share(FrequencyEntry entry, bool is_chosen) const {
    const std::vector<double>& counts = counts_[entry.coordinate];
    const auto at = [&](std::int32_t size) {
      return size > 0 && size < std::ssize(counts) ? counts[static_cast<std::size_t>(size)] : 0;
    };
    const std::int32_t size = std::abs(entry.value);
    const double nearby = at(size + 1) + at(size - 1) + at(size - 2);
    return (at(size) - (is_chosen ? 1 : 0) + nearby / 8 + 0.2) / (counts[0] + 1);
  }

 private:
  std::vector<std::vector<double>> counts_;
};

std::vector<TermFeatures> features_of_terms(const TermPool& pool, std::span<const TermId> chosen,
                                            std::span<const double> strengths) {
  const EntryCensus census(pool, chosen);
  const auto strength_of = [&](TermId id) { return id == TermPool::absent ? 0 : strengths[id]; };
  std::vector<TermFeatures> features(pool.size());
  for (TermId id = 1; id < pool.size(); ++id) {
    check_stop_at(id);
    const FrequencyView term = pool.term(id);
    const auto entries = static_cast<double>(term.size());
    TermFeatures& own = features[id];
    own[least_parent] = std::numeric_limits<double>::max();
    double share = 1;
    double volume = 1;
    for (std::size_t e = 0; e < term.size(); ++e) {
      const auto [by_one, by_two] = pool.parents(id)[e];
      const double parent = std::max(strength_of(by_one), strength_of(by_two));
      own[mean_parent] += parent / entries;
      own[least_parent] = std::min(own[least_parent], parent);
      if (std::abs(term[e].value) > 1) own[parity] += (strength_of(by_two) - strength_of(by_one)) / entries;
      share *= census.share(term[e], strengths[id] > 0);
      volume *= 1 + std::abs(term[e].value);
      for (const TermId elder : {by_one, strength_of(by_one) > 0 ? TermPool::absent : by_two}) {
        if (elder != TermPool::absent)
          features[elder][best_child] = std::max(features[elder][best_child], strengths[id]);
      }
    }
    own[intercept] = 1;
    own[usual_entries] = std::log(share);
    own[interaction] = entries - 2;
    own[height] = std::log(volume) - 2;
  }
  return features;
}

double log_odds(const TermFeatures& weights, const TermFeatures& features) {
  return std::inner_product(weights.begin(), weights.end(), features.begin(), 0.0);
}

/// One damped step of Newton's method on the likelihood, with a pull towards the usual weights.
void improve_odds(TermFeatures& weights, std::span<const TermFeatures> features,
                  std::span<const double> strengths) {
  constexpr auto size = static_cast<Eigen::Index>(TermOdds::feature_count);
  Eigen::MatrixXd curvature = Eigen::MatrixXd::Zero(size, size);
  Eigen::VectorXd slope(size);
  for (std::size_t a = 0; a < weights.size(); ++a) {
    const double pull = a == intercept ? 0.2 : 4;
    curvature.data()[a * (weights.size() + 1)] = pull;
    slope.data()[a] = pull * (usual_weights[a] - weights[a]);
  }
  for (std::size_t id = 1; id < features.size(); ++id) {
    check_stop_at(id);
    const double probability = 1 / (1 + std::exp(-log_odds(weights, features[id])));
    const double surprise = (strengths[id] > 0 ? 1 : 0) - probability;
    if (std::abs(surprise) < 1e-5) continue;
    const double weight = std::max(probability * (1 - probability), std::abs(surprise) / 20);
    for (std::size_t a = 0; a < weights.size(); ++a) {
      slope.data()[a] += surprise * features[id][a];
      for (std::size_t b = 0; b < weights.size(); ++b)
        curvature.data()[a * weights.size() + b] += weight * features[id][a] * features[id][b];
    }
  }
  const Eigen::VectorXd step = Eigen::LLT<Eigen::MatrixXd>(curvature).solve(slope);
  const double damping = std::max(1.0, step.cwiseAbs().maxCoeff());
  for (std::size_t a = 0; a < weights.size(); ++a) weights[a] += step.data()[a] / damping;
}

/// The logarithm of the odds against a term under a fixed law: a coordinate at random, a size k by 1/k².
double fixed_odds_against(FrequencyView term, std::size_t dimension) {
  double odds = 1;
  double entries = 0;
  for (const FrequencyEntry& entry : term)
    odds *= static_cast<double>(dimension) / ++entries * entry.value * entry.value;
  return std::log(odds);
}

}  // namespace

TermOdds::TermOdds() : weights_(usual_weights) {}

std::vector<double> TermOdds::penalties(const TermPool& pool, std::span<const TermId> chosen,
                                        std::span<const double> strengths) {
  const std::vector<TermFeatures> features = features_of_terms(pool, chosen, strengths);
  for (int step = 0; step < 2; ++step) improve_odds(weights_, features, strengths);
  // Akaike's 2, and twice the logarithm of the odds against. Past e^12 to 1 the regression is not believed.
  constexpr double trusted = 12;
  std::vector<double> result(pool.size());
  for (TermId id = 0; id < result.size(); ++id) {
    // No term is held much less likely than its size makes it, or a high alias could take a low term's place.
    const double against = std::clamp(-log_odds(weights_, features[id]), 0.0,
                                      1 + fixed_odds_against(pool.term(id), pool.dimension()));
    result[id] = 2 + 2 * (against < trusted ? against : trusted + std::log1p(against - trusted));
  }
  return result;
}

}  // namespace randlat::fast
