#include "construction/ranking.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "randlat/error.hpp"
#include "reference/lattice/decay.hpp"

namespace randlat::reference {
namespace {

/// log2 of N^2α.
Bits smoothness_bits(const Space& space, Residue modulus) {
  return static_cast<Bits>(2 * space.alpha().convert_to<double>() * std::log2(static_cast<double>(modulus))) +
         1;
}

Bits denominator_bits(const Rational& x) {
  return static_cast<Bits>(mpz_sizeinbase(mpq_denref(x.backend().data()), 2));
}

/// log2 of 1/γ², or of a denominator in it if that is more.
Bits weight_bits(const Space& space, std::size_t coordinate) {
  if (has_zero_weight(space, coordinate)) return 0;
  const Power weight = space.squared_weight_as_power(coordinate);
  return std::max({static_cast<Bits>(-log2_magnitude(Interval(weight, 64))), denominator_bits(weight.factor),
                   denominator_bits(weight.base)});
}

}  // namespace

Bits first_score_bits(const Space& space, Residue modulus) { return smoothness_bits(space, modulus) + 40; }

CandidateOrder::CandidateOrder(Space space, Residue prime, Criterion criterion, int threads)
    : space_(std::move(space)),
      classes_(prime),
      class_size_(prime == 2 ? 1 : 2),
      criterion_(criterion),
      threads_(threads),
      first_bits_(first_score_bits(space_, prime)),
      slots_(classes_.size()),
      slot_of_(classes_.size()) {}

void CandidateOrder::set_prefix(const Lattice& prefix) {
  const std::size_t next = prefix.dimension();
  if (prefix.modulus() != classes_.modulus || next >= space_.dimension()) {
    throw Error(fmt::format("a prefix must have the modulus {} and fewer than {} coordinates",
                            classes_.modulus, space_.dimension()));
  }
  if (prefix.z() == prefix_) return;
  std::erase_if(weighted_, [&](std::size_t j) { return j >= next; });
  for (std::size_t j = prefix_.size(); j < next; ++j) {
    if (!has_zero_weight(space_, j)) weighted_.push_back(j);
  }
  prefix_ = prefix.z();
  precision_bits_ = 0;
  for (std::size_t c = 0; c < slots_.size(); ++c) slots_[c] = {c, c == 0, 0};
  std::iota(slot_of_.begin(), slot_of_.end(), 0);

  all_tie_ = weighted_.empty() || has_zero_weight(space_, next);
  // With one weighted coordinate a before it, z ↔ z_a²/z swaps the two. That keeps R² if their weights are
  // equal, and e² always.
  mirror_.reset();
  if (all_tie_ || weighted_.size() > 1) return;
  const std::size_t only = weighted_.front();
  if (criterion_ == Criterion::integration ||
      compare(space_.squared_weight_as_power(only), space_.squared_weight_as_power(next)) == 0) {
    mirror_ = 2 * classes_.of(prefix_[only]) % classes_.size();
  }
}

std::size_t CandidateOrder::slot_at(Residue values_before) const {
  return static_cast<std::size_t>(values_before / class_size_);
}

CandidateOrder::Group CandidateOrder::group_at_rank(Residue rank) const {
  std::size_t begin = slot_at(rank - 1);
  std::size_t end = begin + 1;
  while (!slots_[begin].starts_group) --begin;
  while (end < slots_.size() && !slots_[end].starts_group) ++end;
  return {static_cast<Residue>(begin) * class_size_, static_cast<Residue>(end) * class_size_};
}

CandidateOrder::Group CandidateOrder::group_of(Residue z) const {
  if (z < 1 || z >= classes_.modulus) {
    throw Error(fmt::format("a candidate lies between 1 and N - 1 = {}, not at {}", classes_.modulus - 1, z));
  }
  return group_at_rank(static_cast<Residue>(slot_of_[classes_.of(z)]) * class_size_ + 1);
}

std::vector<Residue> CandidateOrder::values(Group group) const {
  std::vector<Residue> result;
  result.reserve(static_cast<std::size_t>(group.end - group.begin));
  for (std::size_t i = slot_at(group.begin); i < slot_at(group.end); ++i) {
    const Residue z = classes_.least[slots_[i].sign_class];
    result.push_back(z);
    if (class_size_ == 2) result.push_back(classes_.modulus - z);
  }
  std::ranges::sort(result);
  return result;
}

bool CandidateOrder::is_tied_by_rule(Group group) const {
  const std::size_t first = slot_at(group.begin);
  const std::size_t count = slot_at(group.end) - first;
  if (all_tie_ || count == 1) return true;
  return count == 2 && (slots_[first].sign_class + slots_[first + 1].sign_class) % slots_.size() == mirror_;
}

// 256 bits beyond N^−2α·(the least nonzero γ)⁴, and beyond the digits that α and the weights are written
// with: their last one may be all that breaks a tie. Rounded up so that the cap seldom changes from step to
// step.
Bits CandidateOrder::cap_bits() {
  while (weight_bits_.size() <= prefix_.size()) {
    const Bits own = weight_bits(space_, weight_bits_.size());
    weight_bits_.push_back(weight_bits_.empty() ? own : std::max(own, weight_bits_.back()));
  }
  const Bits least = 256 + smoothness_bits(space_, classes_.modulus) + denominator_bits(space_.alpha()) +
                     2 * weight_bits_[prefix_.size()];
  return least / 64 * 64 + 128;
}

Scores& CandidateOrder::scores_at(std::size_t depth, Bits bits) {
  if (scores_.size() <= depth) scores_.resize(depth + 1);
  std::unique_ptr<Scores>& scores = scores_[depth];
  if (!scores || scores->bits() != bits) {
    scores = std::make_unique<Scores>(space_, classes_, criterion_, bits, threads_);
  }
  scores->set_prefix(prefix_);
  precision_bits_ = std::max(precision_bits_, bits);
  return *scores;
}

bool CandidateOrder::refine(Group group) {
  if (is_tied_by_rule(group)) return false;
  const std::size_t begin = slot_at(group.begin);
  const std::uint8_t depth = slots_[begin].depth;
  Bits bits = first_bits_ << depth;
  if (depth > 0) {
    const Bits cap = cap_bits();
    if (bits / 2 >= cap) return false;
    bits = std::min(bits, cap);
  }

  std::vector<std::size_t> members(slot_at(group.end) - begin);
  for (std::size_t i = 0; i < members.size(); ++i) members[i] = slots_[begin + i].sign_class;
  Scores& scores = scores_at(depth, bits);
  const std::vector<Integer> score = scores.of(members);
  std::vector<std::size_t> ascending(members.size());
  std::iota(ascending.begin(), ascending.end(), 0);
  std::ranges::sort(ascending, [&](std::size_t i, std::size_t j) { return score[i] < score[j]; });
  for (std::size_t i = 0; i < ascending.size(); ++i) {
    const bool is_apart = i == 0 || score[ascending[i]] - score[ascending[i - 1]] > scores.error();
    slots_[begin + i] = {members[ascending[i]], is_apart, static_cast<std::uint8_t>(depth + 1)};
    slot_of_[members[ascending[i]]] = begin + i;
  }
  return true;
}

}  // namespace randlat::reference
