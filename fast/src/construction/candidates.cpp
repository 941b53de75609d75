#include "construction/candidates.hpp"

#include <fmt/format.h>

#include <set>

#include "core/guard.hpp"
#include "core/prime_power.hpp"
#include "core/threads.hpp"
#include "core/work.hpp"
#include "lattice/criterion.hpp"
#include "numbers/primes.hpp"

namespace randlat::fast {
namespace {

// Up to here all units are ±1.
constexpr Residue trivial_modulus = 4;

/// ⌈τ·φ(N)⌉, or 1.
Residue candidate_count(Residue units, const Selection& selection) {
  if (!selection.tau()) return 1;
  const Rational share = *selection.tau() * units;
  return ((numerator(share) + denominator(share) - 1) / denominator(share)).convert_to<Residue>();
}

/// A guess, which costs only time if wrong: at s = 2 the cut lies near the score of a lattice whose shortest
/// dual vector has |ℓ_1·ℓ_2| = N/(3 + 40τ).
int first_digits(const Space& space, Residue modulus, const Selection& selection) {
  if (space.dimension() == 1 || modulus <= trivial_modulus) return 0;
  const double tau = selection.tau() ? selection.tau()->convert_to<double>() : 0;
  const double product = static_cast<double>(modulus) / (3 + 40 * tau);
  return Scorer::digits_for(modulus, 2 * space.alpha().convert_to<double>() * std::log2(product) + 3);
}

}  // namespace

// The digits of the first steps are taken for a tenth of the later ones. An embedded lattice also builds the
// greedy vectors, which together are up to twice its size.
void CandidateSteps::require_feasible(const MemoryPlan::Task& task, const Selection& selection,
                                      std::size_t steps, std::size_t rankings) {
  const Factors factors(task.weights, selection.criterion());
  const Selection hardest =
      task.is_embedded || task.listed_share > 0 ? Selection::greedy(selection.criterion()) : selection;
  const auto cost = [&](Residue size, std::size_t most_steps) {
    const int digits = first_digits(task.weights.space(), size, hardest);
    const MemoryPlan::Needs needs = MemoryPlan::needs(task, size, digits);
    const auto ranked = static_cast<double>(task.is_embedded ? most_steps : std::min(rankings, most_steps));
    const double per_ranking = factors.mixes_orders() ? 6e-8 + 4 * product_seconds(factors) : 3e-8;
    const double passes = needs.keeps_orders ? 1 : 1 + ranked / 2;
    const double per_point = 2 * product_seconds(factors) * static_cast<double>(most_steps) * passes +
                             per_ranking * (ranked + digits * (1 + ranked / 10));
    return Cost{(task.is_embedded ? 3 : 1) * per_point * static_cast<double>(size) / 2, needs.bytes,
                sized_for({task.threads}, size).threads};
  };
  require_work(
      "the construction", cost(task.modulus, steps),
      {MemoryPlan::modulus_knob(task, [&](Residue size) { return cost(size, steps); }),
       {"--dim", 1, static_cast<std::int64_t>(steps),
        [&](std::int64_t fewer) { return cost(task.modulus, static_cast<std::size_t>(fewer)); }}},
      task.weights.has_order_weights() ? "use order weights that end sooner" : "use a smaller alpha");
}

MemoryPlan::Task CandidateSteps::task_of(const SquaredWeights& weights, Residue modulus,
                                         const Selection& selection, const Execution& execution) {
  return {weights, selection.criterion(), modulus, selection.min_modulus().value_or(modulus) < modulus,
          sized_for(execution, modulus).threads};
}

CandidateSteps::CandidateSteps(const SquaredWeights& weights, Residue modulus, const Selection& selection,
                               std::unique_ptr<ModulusTables>& tables, MemoryPlan& memory,
                               const Execution& execution)
    : factors_(weights, selection.criterion()),
      modulus_(modulus),
      prime_(*prime_of_power(modulus)),
      min_modulus_(selection.min_modulus().value_or(modulus)),
      size_(candidate_count(units_up_to(modulus), selection)),
      exact_digits_(first_digits(weights.space(), modulus, selection)),
      ties_(factors_, sized_for(execution, modulus).threads) {
  if (modulus == 2) return;
  const Rational& alpha = weights.space().alpha();
  const int threads = sized_for(execution, modulus).threads;
  if (!tables || tables->kernel.alpha() != alpha || tables->kernel.order().modulus() != modulus) {
    tables.reset();
    tables = std::make_unique<ModulusTables>(alpha, modulus, threads);
  }
  tables_ = tables.get();
  scorer_.emplace(factors_, *tables_, memory, threads);
  for (Residue size = min_modulus_; is_embedded() && size <= modulus; size *= prime_) {
    if (size <= trivial_modulus) continue;
    Greedy& greedy = greedy_.emplace_back();
    greedy.steps =
        std::make_unique<CandidateSteps>(weights, size, Selection::greedy(selection.criterion()),
                                         size == modulus ? tables : greedy.tables, memory, execution);
    greedy.steps->append(1);
  }
}

// Such a component meets the point 0 in other places than k = 0.
void CandidateSteps::append(Residue z) {
  if (z % prime_ == 0 && (is_embedded() || !tables_->kernel.double_double().holds_origin())) {
    throw Error(fmt::format("z_{} = {} is a multiple of {}: {} needs components that are not",
                            this->z().size() + 1, z, prime_,
                            is_embedded() ? "an embedded lattice" : "an alpha so close to 1/2"));
  }
  factors_.append(z);
}

bool CandidateSteps::takes_least_units() const {
  return modulus_ <= trivial_modulus || size_ == units_up_to(modulus_) || everything_ties(factors_);
}

std::vector<LargestRatio::Size> CandidateSteps::sizes() {
  std::vector<LargestRatio::Size> result;
  if (min_modulus_ <= trivial_modulus) result.push_back({min_modulus_, nullptr});
  for (Greedy& greedy : greedy_) {
    CandidateSteps& steps = *greedy.steps;
    while (steps.z().size() <= z().size()) steps.append(steps.members().front());
    result.push_back({steps.modulus_, &*steps.scorer_});
  }
  return result;
}

Ranking CandidateSteps::rank() {
  const auto size = static_cast<std::size_t>(size_);
  if (is_embedded()) return {std::make_unique<LargestRatio>(*scorer_, ties_, sizes()), size, exact_digits_};
  return {std::make_unique<OwnCriterion>(*scorer_, ties_), size, exact_digits_};
}

// Scores spread as coordinates are added, so fewer digits soon do; but not under weights that fall quickly.
void CandidateSteps::learn_from(const Ranking& ranking) {
  if (ranking.used_capped_tie()) effort_.capped_ties.push_back(z().size() + 1);
  if (ranking.exact_digits() == exact_digits_) {
    if (++successes_ < patience_ || exact_digits_ == 0) return;
    exact_digits_ = exact_digits_ * 3 / 4;
  } else if (successes_ == 0) {  // not a draw that merely fell close to the cut
    exact_digits_ = std::min(ranking.exact_digits(), exact_digits_ + 1 + exact_digits_ / 3);
    patience_ = std::min(2 * patience_, 16);
  }
  successes_ = 0;
}

std::vector<Residue> CandidateSteps::members() {
  if (takes_least_units()) {
    std::vector<Residue> least;
    least.reserve(static_cast<std::size_t>(size_));
    for (Residue z = 1; std::cmp_less(least.size(), size_); ++z) {
      if (z % prime_ != 0) least.push_back(z);
    }
    return least;
  }
  Ranking ranking = rank();
  std::vector<Residue> result = ranking.members();
  learn_from(ranking);
  return result;
}

Residue CandidateSteps::draw(RandomStream& stream) {
  std::optional<Ranking> ranking;
  if (!takes_least_units()) ranking.emplace(rank());
  for (;;) {
    const Residue z = 1 + static_cast<Residue>(stream.below(static_cast<std::uint64_t>(modulus_ - 1)));
    if (z % prime_ == 0 || (ranking ? !ranking->contains(z) : units_up_to(z) > size_)) continue;
    if (ranking) learn_from(*ranking);
    return z;
  }
}

WideDouble CandidateSteps::criterion(const Execution& execution) {
  if (tables_ == nullptr)
    return fast::criterion(factors_.weights().space(), Lattice(modulus_, z()), factors_.criterion());
  const KnownProduct known{[&](int bits) {
                             scorer_->make_room(bits);
                             return scorer_->criterion(bits).criterion;
                           },
                           [&] { scorer_->release(); }};
  const CriterionValue result = criterion_of(factors_, tables_->kernel, known, execution);
  effort_.precision_bits = std::max(effort_.precision_bits, result.precision_bits);
  return result.value;
}

Effort CandidateSteps::effort() const {
  int bits = std::max(effort_.precision_bits, scorer_ ? scorer_->precision_bits() : 0);
  std::set<std::size_t> capped(effort_.capped_ties.begin(), effort_.capped_ties.end());
  for (const Greedy& greedy : greedy_) {
    const Effort part = greedy.steps->effort();
    bits = std::max({bits, part.precision_bits, DoubleDouble::bits});
    capped.insert(part.capped_ties.begin(), part.capped_ties.end());
  }
  return {bits, {capped.begin(), capped.end()}};
}

Candidates candidates(const Space& space, const Lattice& prefix, const Selection& selection,
                      const Execution& execution) {
  return guarded([&]() -> Candidates {
    const std::size_t step = prefix.dimension() + 1;
    if (space.dimension() < step) {
      throw Error(fmt::format("a prefix of {} coordinates needs a space of {} or more, not of {}",
                              prefix.dimension(), step, space.dimension()));
    }
    const Residue modulus = prefix.modulus();
    require_embedding(PointCount::exactly(modulus), selection);
    const bool later_weights_matter =
        space.has_order_weights() && selection.criterion() == Criterion::approximation;
    const SquaredWeights weights(later_weights_matter ? space : space.prefix(step));
    MemoryPlan::Task task = CandidateSteps::task_of(weights, modulus, selection, execution);
    task.listed_share = selection.tau() ? selection.tau()->convert_to<double>() : 0;
    CandidateSteps::require_feasible(task, selection, step, 1);
    MemoryPlan memory(task);
    std::unique_ptr<ModulusTables> tables;
    CandidateSteps steps(weights, modulus, selection, tables, memory, execution);
    for (const Residue z : prefix.z()) steps.append(z);
    std::vector<Residue> members = steps.members();
    return {std::move(members), steps.effort()};
  });
}

}  // namespace randlat::fast
