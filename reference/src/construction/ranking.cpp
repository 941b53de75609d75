#include "construction/ranking.hpp"

#include <algorithm>
#include <numeric>

#include "numbers/ball_order.hpp"
#include "numbers/blocks.hpp"

namespace randlat::reference {

Bits first_score_bits(const Space& space, Residue modulus) { return smoothness_bits(space, modulus) + 40; }

CandidateOrder::CandidateOrder(Merit& merit, Ties& ties, Bits first_bits, int threads)
    : merit_(merit),
      ties_(ties),
      classes_(merit.classes()),
      class_size_(classes_.modulus == 2 ? 1 : 2),
      first_bits_(first_bits),
      threads_(threads),
      slots_(classes_.size()),
      slot_of_(classes_.size()) {}

void CandidateOrder::set_prefix(const Lattice& prefix) {
  if (prefix == prefix_) return;
  const Tie tie = ties_.ignores_component(prefix.dimension() + 1) ? Tie::proven : Tie::open;
  prefix_ = prefix;
  precision_bits_ = 0;
  for (std::size_t c = 0; c < slots_.size(); ++c) slots_[c] = {c, c == 0, 0, tie};
  std::iota(slot_of_.begin(), slot_of_.end(), 0);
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
  return group_at_rank(static_cast<Residue>(slot_of_[classes_.of(z)]) * class_size_ + 1);
}

CandidateOrder::Group CandidateOrder::cut_at(Residue rank) {
  Group group = group_at_rank(rank);
  while (group.is_cut_by(rank) && refine(group)) group = group_at_rank(rank);
  return group;
}

std::vector<Residue> CandidateOrder::values(Group group) const {
  std::vector<Residue> result;
  result.reserve(static_cast<std::size_t>(group.end - group.begin));
  const std::size_t begin = slot_at(group.begin);
  const std::size_t end = slot_at(group.end);
  if (32 * (end - begin) < slots_.size()) {
    for (std::size_t i = begin; i < end; ++i) result.push_back(classes_.least[slots_[i].sign_class]);
    std::ranges::sort(result, stoppable(std::less{}));
  } else {
    for (Residue z = 1; 2 * z <= classes_.modulus; ++z) {
      check_stop_at(static_cast<std::size_t>(z));
      const std::size_t slot = slot_of_[classes_.index[static_cast<std::size_t>(z)]];
      if (begin <= slot && slot < end && z % classes_.prime != 0) result.push_back(z);
    }
  }
  for (std::size_t i = class_size_ == 2 ? result.size() : 0; i-- > 0;) {
    result.push_back(classes_.modulus - result[i]);
  }
  return result;
}

bool CandidateOrder::refine(Group group) {
  const std::size_t begin = slot_at(group.begin);
  if (slots_[begin].tie != Tie::open || slot_at(group.end) == begin + 1) return false;
  std::vector<std::size_t> members(slot_at(group.end) - begin);
  for (std::size_t i = 0; i < members.size(); ++i) members[i] = slots_[begin + i].sign_class;
  const std::uint8_t depth = slots_[begin].depth;
  const Bits bits = first_bits_ << depth;
  if (depth > 0) slots_[begin].tie = merit_.tie(*prefix_, members, bits / 2);
  if (slots_[begin].tie != Tie::open) return false;

  const std::vector<OrderedBall> ascending =
      ascending_balls(merit_.measure(*prefix_, members, bits), threads_);
  precision_bits_ = std::max(precision_bits_, bits);
  for_each_index(ascending.size(), {threads_}, [&](std::size_t i) {
    const std::size_t member = members[ascending[i].index];
    slots_[begin + i] = {member, ascending[i].is_apart, static_cast<std::uint8_t>(depth + 1), Tie::open};
    slot_of_[member] = begin + i;
  });
  return true;
}

}  // namespace randlat::reference
