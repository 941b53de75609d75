#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "construction/merit.hpp"

namespace randlat::reference {

/// A precision that separates all but a few of the scores.
Bits first_score_bits(const Space& space, Residue modulus);

/// The values of z_s in groups: between two groups the order is proven, within one it is still open.
/// All values start as one group, and a group is split on demand, each time at twice the precision.
class CandidateOrder {
 public:
  /// The values of the ranks begin + 1 … end.
  struct Group {
    Residue begin;
    Residue end;
    /// Whether the `count` best hold some of it but not all.
    bool is_cut_by(Residue count) const { return begin < count && count < end; }
  };

  /// The merit and the ties must outlive it.
  CandidateOrder(Merit& merit, Ties& ties, Bits first_bits, int threads = 1);

  /// Starts again, unless the prefix is the one it has.
  void set_prefix(const Lattice& prefix);

  /// φ(N).
  Residue size() const { return static_cast<Residue>(slots_.size()) * class_size_; }
  Group group_at_rank(Residue rank) const;
  /// Requires a unit.
  Group group_of(Residue z) const;
  /// The group of that rank, refined until it ends there or is a tie.
  Group cut_at(Residue rank);
  /// Ascending.
  std::vector<Residue> values(Group group) const;
  /// Looks at the group more closely. False if it is a tie.
  bool refine(Group group);
  /// Whether `refine` has called it a tie without a proof.
  bool is_capped(Group group) const { return slots_[slot_at(group.begin)].tie == Tie::capped; }
  /// The highest precision that this prefix has needed.
  int precision_bits() const { return static_cast<int>(precision_bits_); }

 private:
  /// A class of values ±z at its place in the order.
  struct Slot {
    std::size_t sign_class;
    bool starts_group;
    /// How many precisions its group has been through.
    std::uint8_t depth;
    /// Of the group that it starts.
    Tie tie;
  };

  std::size_t slot_at(Residue values_before) const;

  Merit& merit_;
  Ties& ties_;
  const SignClasses& classes_;
  Residue class_size_;
  Bits first_bits_;
  int threads_;

  std::optional<Lattice> prefix_;
  std::vector<Slot> slots_;
  std::vector<std::size_t> slot_of_;  // by class
  Bits precision_bits_ = 0;
};

}  // namespace randlat::reference
