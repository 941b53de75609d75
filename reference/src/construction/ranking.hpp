#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "construction/scores.hpp"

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

  CandidateOrder(Space space, Residue prime, Criterion criterion, int threads);
  CandidateOrder(const CandidateOrder&) = delete;
  CandidateOrder& operator=(const CandidateOrder&) = delete;

  /// Starts again, unless the prefix is the one it has.
  void set_prefix(const Lattice& prefix);

  Group group_at_rank(Residue rank) const;
  Group group_of(Residue z) const;
  /// Ascending.
  std::vector<Residue> values(Group group) const;
  bool is_tied_by_rule(Group group) const;
  /// Looks at the group more closely. False if it is a tie, by rule or at the cap.
  bool refine(Group group);
  /// The highest precision that this prefix has needed.
  int precision_bits() const { return static_cast<int>(precision_bits_); }

 private:
  /// A class of values ±z at its place in the order.
  struct Slot {
    std::size_t sign_class;
    bool starts_group;
    /// How many precisions its group has been through.
    std::uint8_t depth;
  };

  std::size_t slot_at(Residue values_before) const;
  Bits cap_bits();
  Scores& scores_at(std::size_t depth, Bits bits);

  Space space_;
  SignClasses classes_;
  Residue class_size_;
  Criterion criterion_;
  int threads_;
  Bits first_bits_;
  std::vector<std::unique_ptr<Scores>> scores_;  // by depth
  std::vector<Bits> weight_bits_;  // for the cap: the most that a weight up to this coordinate asks for

  std::vector<Residue> prefix_;
  std::vector<std::size_t> weighted_;  // the coordinates of the prefix whose weight is not 0
  bool all_tie_ = false;
  std::optional<std::size_t> mirror_;  // if set, the classes c and mirror − c tie
  std::vector<Slot> slots_;
  std::vector<std::size_t> slot_of_;  // by class
  Bits precision_bits_ = 0;
};

}  // namespace randlat::reference
