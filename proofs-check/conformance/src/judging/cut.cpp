#include "judging/cut.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <memory>
#include <numeric>
#include <set>
#include <tuple>

#include "diagnosis/mistaken_draws.hpp"

namespace randlat::conformance {
namespace {

std::vector<Residue> values_beyond(const std::vector<Residue>& all, const std::vector<Residue>& some) {
  std::vector<Residue> rest;
  std::ranges::set_difference(all, some, std::back_inserter(rest));
  return rest;
}

bool has_value(const std::vector<Residue>& values, Residue z) { return std::ranges::count(values, z) > 0; }

/// Whether z can be the first member of Z_s among the values that the stream proposes.
bool is_first_admitted(MistakenStream& stream, const Cut& cut, Residue modulus, Residue z,
                       const Slips& slips) {
  const Residue least = slips.any({Slip::draws_from_zero, Slip::draws_below_modulus}) ? 0 : 1;
  Residue range = slips.has(Slip::draws_below_modulus) ? modulus : modulus - 1;
  if (slips.has(Slip::draws_from_lower_half)) range = modulus / 2;
  if (z < least || z >= least + range) return false;
  const std::set<Residue> inside(cut.inside.begin(), cut.inside.end());
  std::set<Residue> passed_over;
  for (Residue value = 0; (value = least + stream.residue_below(range)) != z;) {
    if (inside.contains(value)) return false;
    if (std::ranges::binary_search(cut.tied, value)) passed_over.insert(value);
  }
  return std::ssize(passed_over) <= std::ssize(cut.tied) - cut.places;
}

bool step_gives(MistakenStream& stream, const Cut& cut, const Selection& selection, Residue modulus,
                Residue z, const Slips& slips) {
  if (!has_value(cut.inside, z) && !has_value(cut.tied, z)) return false;
  if (!selection.tau()) return true;
  if (!slips.any({Slip::draws_a_place, Slip::draws_a_rank})) {
    return is_first_admitted(stream, cut, modulus, z, slips);
  }
  const Residue place = stream.residue_below(cut.size());
  if (slips.has(Slip::draws_a_rank)) {
    if (place >= std::ssize(cut.inside)) return has_value(cut.tied, z);
    const Residue there = cut.inside[static_cast<std::size_t>(place)];
    return z == there || z == modulus - there;
  }
  // The place must be that of z with some choice of the other tied values.
  const auto is_less = [&](Residue value) { return value < z; };
  const Residue is_tied = has_value(cut.tied, z) ? 1 : 0;
  const Residue tied_below = std::ranges::count_if(cut.tied, is_less);
  const Residue chosen_below = place - std::ranges::count_if(cut.inside, is_less);
  const Residue chosen_above = cut.places - is_tied - chosen_below;
  return chosen_below >= 0 && chosen_below <= tied_below && chosen_above >= 0 &&
         chosen_above <= std::ssize(cut.tied) - is_tied - tied_below;
}

struct OmegaSearch {
  Residue modulus;
  const CutOf& cut_of;
  std::span<const std::int64_t> ell;
  std::size_t& prefixes_left;

  /// `sum` is ℓ·z mod N over the prefix.
  std::pair<Rational, Rational> after(std::vector<Residue>& prefix, Residue sum) const {
    if (prefix.size() == ell.size()) return {Rational(sum == 0 ? 1 : 0), Rational(sum == 0 ? 1 : 0)};
    if (prefixes_left-- == 0 || prefix.size() > 100) {
      throw Error("there are too many ways to break the ties", Error::Kind::undecided);
    }
    const Cut cut = cut_of(modulus, prefix);
    if (cut.size() == 0) throw Error("there is no candidate");
    const auto with = [&](Residue z) {
      const Residue next = (sum + ell[prefix.size()] * z) % modulus;
      prefix.push_back(z);
      std::pair<Rational, Rational> range = after(prefix, next);
      prefix.pop_back();
      return range;
    };
    Rational least;
    Rational most;
    for (const Residue z : cut.inside) {
      const auto [low, high] = with(z);
      least += low;
      most += high;
    }
    std::vector<Rational> lows;
    std::vector<Rational> highs;
    for (const Residue z : cut.tied) std::tie(lows.emplace_back(), highs.emplace_back()) = with(z);
    std::ranges::sort(lows);
    std::ranges::sort(highs);
    return {std::accumulate(lows.begin(), lows.begin() + cut.places, least) / cut.size(),
            std::accumulate(highs.end() - cut.places, highs.end(), most) / cut.size()};
  }
};

}  // namespace

bool Cut::allows(std::vector<Residue> values) const {
  std::ranges::sort(values);
  std::vector<Residue> needed = inside;
  std::ranges::sort(needed);
  return std::ssize(values) == size() && std::ranges::includes(values, needed) &&
         std::ranges::includes(tied, values_beyond(values, needed));
}

Cut exact_cut(reference::Ranker& ranker, const Lattice& prefix, Residue count) {
  const auto best = [&](Residue size) {
    return size == 0 ? std::vector<Residue>() : ranker.best(prefix, size).values;
  };
  const std::vector<Residue> members = best(count);
  const reference::Standing last = ranker.standing(prefix, values_beyond(members, best(count - 1))[0]);
  if (last.last_tied == count) return {members, {}, 0};
  const std::vector<Residue> inside = best(last.first_tied - 1);
  return {inside, values_beyond(best(last.last_tied), inside), count - std::ssize(inside)};
}

CutOf exact_cuts(const Space& space, const Selection& selection) {
  const auto rankers = std::make_shared<std::map<Residue, reference::Ranker>>();
  return [=](Residue modulus, const std::vector<Residue>& prefix) {
    if (!rankers->contains(modulus)) rankers->clear();
    reference::Ranker& ranker = rankers->try_emplace(modulus, space, modulus, selection).first->second;
    return exact_cut(ranker, Lattice(modulus, prefix), reference::candidate_count(modulus, selection));
  };
}

bool stream_gives(const Recipe& recipe, const CutOf& cut_of, const Draw& given, double shift_error,
                  const Slips& slips) {
  MistakenStream stream(recipe.seed, recipe.replicate, slips);
  if (stream.modulus(recipe.points) != given.modulus) return false;
  if (given.z.empty() || given.z[0] != 1 || given.shift.size() != given.z.size()) return false;
  const auto shift_agrees = [&](double shift) { return std::abs(shift - stream.unit()) <= shift_error; };
  const auto all_shifts_agree = [&] { return std::ranges::all_of(given.shift, shift_agrees); };
  if (slips.has(Slip::shift_first) && !all_shifts_agree()) return false;
  std::vector<Residue> prefix;
  for (std::size_t j = 0; j < given.z.size(); ++j) {
    if (j > 0 && !step_gives(stream, cut_of(given.modulus, prefix), recipe.selection, given.modulus,
                             given.z[j], slips)) {
      return false;
    }
    prefix.push_back(given.z[j]);
    if (!slips.any({Slip::shift_first, Slip::shift_last}) && !shift_agrees(given.shift[j])) return false;
  }
  return !slips.has(Slip::shift_last) || all_shifts_agree();
}

std::pair<Rational, Rational> omega_range(std::span<const Residue> moduli, const CutOf& cut_of,
                                          std::span<const std::int64_t> ell) {
  while (ell.size() > 1 && ell.back() == 0) ell = ell.first(ell.size() - 1);
  std::size_t prefixes_left = 20000;
  Rational least;
  Rational most;
  for (const Residue modulus : moduli) {
    std::vector<Residue> prefix{1};
    const auto [low, high] = OmegaSearch{modulus, cut_of, ell, prefixes_left}.after(prefix, ell[0] % modulus);
    least += low;
    most += high;
  }
  return {least / moduli.size(), most / moduli.size()};
}

}  // namespace randlat::conformance
