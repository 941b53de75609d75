#pragma once

#include <optional>
#include <vector>

#include "construction/ties.hpp"
#include "fast/construction/scorer.hpp"

namespace randlat::fast {

/// Answers "is z in Z_s?" exactly, raising the precision only while the error bound leaves the answer open.
class Ranking {
 public:
  /// Z_s has `size` members. The first scores have `exact_digits` digits.
  Ranking(Scorer& scorer, Symmetries& symmetries, std::size_t size, int exact_digits);

  bool contains(Residue z);
  /// Z_s, ascending.
  std::vector<Residue> members();

  /// The digits of the last scores of all slots.
  int exact_digits() const { return exact_digits_; }
  /// Whether an answer rested on a tie at the precision cap.
  bool used_capped_tie() const { return capped_; }

 private:
  enum class Side : std::uint8_t { outside, inside, open };

  /// By counting alone, which is enough for most z. Nothing if that leaves it open.
  std::optional<bool> contains_by_standing(std::size_t slot);
  bool reached_cap() const;
  void raise_digits();

  /// Moves every open slot that is certainly on one side of the cut there.
  template <class Less, class ClearlyLess>
  void narrow(const Less& less, const ClearlyLess& clearly_less);
  void narrow_by_scores();
  void narrow_by_sums(const std::vector<std::uint32_t>& representatives);
  /// For each open slot, the first open one that it ties with by symmetry. Empty if there are many of those.
  std::vector<std::uint32_t> representatives();
  /// One step towards settling the open slots.
  void refine();
  /// Gives the remaining places to the least z of the open slots.
  void settle();

  Scorer& scorer_;
  Symmetries& symmetries_;
  std::size_t places_;  // left in Z_s; a slot stands for z and N − z
  int exact_digits_;
  Scores scores_;
  double accuracy_bits_;
  int sum_bits_ = 0;
  int counts_left_ = 6;  // before finding the cut is the cheaper way

  std::vector<Side> sides_;  // by slot; empty until the cut is sought
  std::vector<std::uint32_t> open_;
  std::optional<Residue> last_admitted_;  // of the open slots, once settled
  bool capped_ = false;
};

}  // namespace randlat::fast
