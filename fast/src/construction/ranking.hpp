#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "construction/objective.hpp"

namespace randlat::fast {

/// Answers "is z in Z_s?" exactly, raising the precision only while the error bound leaves the answer open.
/// All scores that it computes pass the guard: the last at the z that is admitted, and earlier ones at a slot
/// that they left open.
class Ranking {
 public:
  /// Z_s has `size` members. The first scores have `exact_digits` digits.
  Ranking(std::unique_ptr<Objective> objective, std::size_t size, int exact_digits);

  bool contains(Residue z);
  /// Z_s, ascending.
  std::vector<Residue> members();

  /// The digits of the last scores of all slots.
  int exact_digits() const { return exact_digits_; }
  /// Whether an answer rested on a tie that is not proven.
  bool used_capped_tie() const { return capped_ || objective_->ties().any_presumed(); }

 private:
  /// The parts of the open slots, in classes that are proven to tie.
  struct Classes {
    std::map<Part, Part> representatives;
    std::size_t count = 0;
  };

  const PointOrder& order() const { return objective_->scorer().order(); }
  /// For a unit.
  bool decide(Residue z);
  /// By counting alone, which is enough for most z. Nothing if that leaves it open.
  std::optional<bool> contains_by_standing(std::size_t slot);
  bool is_admitted(Residue unit) const;
  /// The strongest proof of a tie that the accuracy so far makes worth trying.
  Ties::Proof proof() const;
  bool reached_cap() const;
  void raise_digits(std::size_t open_slot);

  void narrow_by_scores();
  void narrow_by_sums(const Classes& classes);
  /// Nothing if there are many.
  std::optional<Classes> classes();
  /// One step towards settling the open slots.
  void refine();
  /// Gives the remaining places to the least z of the open slots.
  void settle();

  std::unique_ptr<Objective> objective_;
  std::size_t size_;
  int exact_digits_;
  double accuracy_bits_;
  int sum_bits_ = 0;
  int counts_left_ = 6;  // before finding the cut is the cheaper way

  std::optional<Band> band_;       // once the cut is sought
  std::map<Part, Part> proven_;    // ties
  std::vector<Residue> admitted_;  // of the open slots, ascending, once settled
  bool capped_ = false;
};

}  // namespace randlat::fast
