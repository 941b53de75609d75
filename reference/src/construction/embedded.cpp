#include "construction/embedded.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "construction/ranking.hpp"
#include "randlat/error.hpp"

namespace randlat::reference {

Lattice reduced(const Lattice& lattice, Residue divisor) {
  std::vector<Residue> z = lattice.z();
  for (std::size_t j = 0; j < z.size(); ++j) {
    z[j] %= divisor;
    if (z[j] != 0) continue;
    throw Error(fmt::format("z_{} is {}, which is 0 modulo {}: take a larger least modulus", j + 1,
                            lattice.z()[j], divisor));
  }
  return {divisor, std::move(z)};
}

/// One modulus n.
class EmbeddedMerit::Level {
 public:
  Level(const Space& space, Residue modulus, Criterion criterion, Ties& ties, Bits first_bits, int threads)
      : own(space, modulus, criterion, ties, threads),
        alone_(space, modulus, criterion, ties, threads),
        order_(alone_, ties, first_bits, threads) {}

  Lattice reduced(const Lattice& prefix) const { return reference::reduced(prefix, modulus()); }

  /// The first components of y_n.
  Lattice greedy(std::size_t step) {
    while (greedy_.size() < step) {
      order_.set_prefix({modulus(), greedy_});
      const CandidateOrder::Group best = order_.cut_at(1);
      greedy_.push_back(order_.values(best).front());
      if (order_.is_capped(best)) capped_steps.push_back(greedy_.size());
    }
    return Lattice(modulus(), greedy_).prefix(step);
  }

  /// C_s(y_n).
  const Interval& greedy_criterion(std::size_t step, Bits bits) {
    auto& [known_step, value] = greedy_criteria_[bits];
    if (known_step == step) return value;
    const Lattice y = greedy(step);
    value = alone_.scores(y.prefix(step - 1), bits).criteria(std::array{own.classes().of(y.z().back())})[0];
    known_step = step;
    return value;
  }

  /// The criterion of z mod n.
  CriterionMerit own;
  std::vector<std::size_t> capped_steps;

 private:
  Residue modulus() const { return own.classes().modulus; }

  CriterionMerit alone_;
  CandidateOrder order_;
  std::vector<Residue> greedy_{1};
  std::map<Bits, std::pair<std::size_t, Interval>> greedy_criteria_;  // of the latest step
};

/// Of some members: many of them fall into one class modulo a small n.
struct EmbeddedMerit::Ratios {
  struct AtLevel {
    /// The classes modulo n that occur, ascending, and their ratios.
    std::vector<std::size_t> classes;
    std::vector<Interval> ratios;
    /// For each member, the place of its class among those.
    std::vector<std::size_t> places;
  };
  std::vector<AtLevel> levels;
  /// For each member.
  std::vector<Interval> largest;
};

EmbeddedMerit::EmbeddedMerit(const Space& space, const std::vector<Residue>& moduli, Criterion criterion,
                             Ties& ties, int threads)
    : ties_(ties) {
  const Bits first_bits = first_score_bits(space, moduli.back());
  for (const Residue n : moduli)
    levels_.push_back(std::make_unique<Level>(space, n, criterion, ties, first_bits, threads));
}

EmbeddedMerit::~EmbeddedMerit() = default;

const SignClasses& EmbeddedMerit::classes() const { return levels_.back()->own.classes(); }

std::optional<EmbeddedMerit::Ratios> EmbeddedMerit::ratios(const Lattice& prefix,
                                                           std::span<const std::size_t> members, Bits bits) {
  Ratios result{{}, std::vector<Interval>(members.size())};
  for (const std::unique_ptr<Level>& level : levels_) {
    const Interval& base = level->greedy_criterion(prefix.dimension() + 1, bits);
    if (!certainly_positive(base)) return std::nullopt;
    Ratios::AtLevel& at = result.levels.emplace_back();
    for (const std::size_t member : members)
      at.places.push_back(level->own.classes().of(classes().least[member]));
    at.classes = at.places;
    std::ranges::sort(at.classes);
    at.classes.erase(std::ranges::unique(at.classes).begin(), at.classes.end());
    at.ratios = level->own.scores(level->reduced(prefix), bits).criteria(at.classes);
    for (Interval& ratio : at.ratios) ratio /= base;
    for (std::size_t i = 0; i < members.size(); ++i) {
      at.places[i] =
          static_cast<std::size_t>(std::ranges::lower_bound(at.classes, at.places[i]) - at.classes.begin());
      result.largest[i] = max(result.largest[i], at.ratios[at.places[i]]);
    }
  }
  return result;
}

Balls EmbeddedMerit::measure(const Lattice& prefix, std::span<const std::size_t> members, Bits bits) {
  const std::optional<Ratios> found = ratios(prefix, members, bits);
  return found ? Balls(found->largest, bits) : Balls(Interval(), bits).repeated(members.size());
}

// If all ratios that may be the largest of a member are equal, the members tie. And if they tie, a higher
// precision rules out all other ratios in the end.
Tie EmbeddedMerit::tie(const Lattice& prefix, std::span<const std::size_t> members, Bits bits) {
  const std::optional<Ratios> found = ratios(prefix, members, bits);
  if (!found) return Tie::open;
  const std::size_t step = prefix.dimension() + 1;
  std::optional<std::pair<Lattice, Lattice>> first;
  for (std::size_t n = 0; n < levels_.size(); ++n) {
    const Ratios::AtLevel& at = found->levels[n];
    std::set<std::size_t> contenders;
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (!certainly_less(at.ratios[at.places[i]], found->largest[i]))
        contenders.insert(at.classes[at.places[i]]);
    }
    for (const std::size_t contender : contenders) {
      const Lattice z = levels_[n]->own.extended(levels_[n]->reduced(prefix), contender);
      const Lattice y = levels_[n]->greedy(step);
      if (!first) first.emplace(z, y);
      if (!ties_.have_equal_ratios(first->first, first->second, z, y, bits))
        return ties_.unproven(step, bits);
    }
  }
  return Tie::proven;
}

std::vector<std::size_t> EmbeddedMerit::capped_steps() const {
  std::vector<std::size_t> steps;
  for (const std::unique_ptr<Level>& level : levels_) {
    steps.insert(steps.end(), level->capped_steps.begin(), level->capped_steps.end());
  }
  return steps;
}

}  // namespace randlat::reference
