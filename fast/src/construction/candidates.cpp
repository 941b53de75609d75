#include "construction/candidates.hpp"

#include <fmt/format.h>

#include <numeric>

#include "core/guard.hpp"
#include "lattice/criterion.hpp"

namespace randlat::fast {
namespace {

/// ⌈τ(N−1)⌉, or 1.
Residue candidate_count(Residue modulus, const Selection& selection) {
  if (!selection.tau()) return 1;
  const Rational share = *selection.tau() * (modulus - 1);
  return ((numerator(share) + denominator(share) - 1) / denominator(share)).convert_to<Residue>();
}

/// A guess, which costs only time if wrong: at s = 2 the cut lies near the score of a lattice whose shortest
/// dual vector has |ℓ_1·ℓ_2| = N/(3 + 40τ).
int first_digits(const Space& space, Residue modulus, Residue size) {
  if (space.dimension() == 1 || modulus < 5) return 0;
  const auto points = static_cast<double>(modulus);
  const double product = points / (3 + 40 * static_cast<double>(size) / points);
  return Scorer::digits_for(modulus, 2 * space.alpha().convert_to<double>() * std::log2(product) + 3);
}

}  // namespace

CandidateSteps::CandidateSteps(const Space& space, Residue modulus, const Selection& selection,
                               std::unique_ptr<ModulusTables>& tables, int threads)
    : weights_(space),
      factors_(weights_, selection.criterion()),
      modulus_(modulus),
      size_(candidate_count(modulus, selection)),
      exact_digits_(first_digits(space, modulus, size_)) {
  if (modulus == 2) return;
  Scorer::require_memory(modulus, exact_digits_);
  if (!tables || tables->kernel.alpha() != space.alpha() || tables->kernel.order().modulus() != modulus) {
    tables.reset();
    tables = std::make_unique<ModulusTables>(space.alpha(), modulus, threads);
  }
  tables_ = tables.get();
  scorer_.emplace(factors_, *tables_, threads);
  symmetries_.emplace(factors_, tables_->kernel.order());
}

bool CandidateSteps::everything_ties() const {
  return modulus_ <= 3 || size_ == modulus_ - 1 || factors_.active().empty() ||
         weights_.rough(z().size()).is_zero();
}

Ranking CandidateSteps::rank() {
  return {*scorer_, *symmetries_, static_cast<std::size_t>(size_), exact_digits_};
}

// Scores spread as coordinates are added, so fewer digits soon do; but not under weights that fall quickly.
void CandidateSteps::learn_from(const Ranking& ranking) {
  effort_.precision_bits = std::max(effort_.precision_bits, scorer_->precision_bits());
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
  if (everything_ties()) {
    std::vector<Residue> least(static_cast<std::size_t>(size_));
    std::iota(least.begin(), least.end(), 1);
    return least;
  }
  Ranking ranking = rank();
  std::vector<Residue> result = ranking.members();
  learn_from(ranking);
  return result;
}

Residue CandidateSteps::draw(RandomStream& stream) {
  std::optional<Ranking> ranking;
  if (!everything_ties()) ranking.emplace(rank());
  for (;;) {
    const Residue z = 1 + static_cast<Residue>(stream.below(static_cast<std::uint64_t>(modulus_ - 1)));
    if (ranking ? !ranking->contains(z) : z > size_) continue;
    if (ranking) learn_from(*ranking);
    return z;
  }
}

WideDouble CandidateSteps::criterion(const Execution& execution) {
  if (tables_ == nullptr)
    return fast::criterion(weights_.space(), Lattice(modulus_, z()), factors_.criterion());
  const CriterionValue result =
      criterion_of(factors_, tables_->kernel, &scorer_->double_double_product(), execution);
  effort_.precision_bits = std::max(effort_.precision_bits, result.precision_bits);
  return result.value;
}

Candidates candidates(const Space& space, const Lattice& prefix, const Selection& selection,
                      const Execution& execution) {
  return guarded([&]() -> Candidates {
    if (space.dimension() != prefix.dimension() + 1) {
      throw Error(fmt::format("a prefix of {} coordinates needs a space of {}, not of {}", prefix.dimension(),
                              prefix.dimension() + 1, space.dimension()));
    }
    const Residue prime = PointCount::exactly(prefix.modulus()).max_points();
    std::unique_ptr<ModulusTables> tables;
    CandidateSteps steps(space, prime, selection, tables, sized_for(execution, prime).threads);
    for (const Residue z : prefix.z()) steps.append(z);
    std::vector<Residue> members = steps.members();
    return {std::move(members), steps.effort()};
  });
}

}  // namespace randlat::fast
