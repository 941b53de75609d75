#pragma once

#include <vector>

#include "construction/objective.hpp"

namespace randlat::fast {

/// For an embedded lattice: the largest, over its sizes n, of C_s(z mod n)/C_s(y_n) − 1, where y_n is the
/// greedy vector for n alone. Only the sums over the pairs ±k differ between z and y_n, so the point k = 0
/// does not drown the rest.
class LargestRatio final : public Objective {
 public:
  struct Size {
    Residue modulus;
    /// Its lattice is y_n, with the coordinate of this step. Null for n ≤ 4, where all vectors are one up to
    /// signs.
    Scorer* greedy;
  };

  /// The sizes ascend to N.
  LargestRatio(Scorer& scorer, Ties& ties, const std::vector<Size>& sizes);

  std::vector<std::size_t> periods() const override;
  double compute(int exact_digits) override;
  const Scores* scores() const override { return nullptr; }
  void narrow(Band& band) override;
  Scorer::Single single(Part part, int bits) override;
  bool tie(Part first, Part second, Ties::Proof proof) override;

 private:
  struct Layer {
    Size size;
    std::size_t orbit = 0;
    // The value of slot t is offset + slope·(score t − score 0). Empty where it is 0.
    Scores scores;
    std::optional<Bounded> offset;
    std::optional<Bounded> slope;
  };

  Bounded value(Part part) const;
  /// Narrows the band in doubles, and rules out parts.
  void screen(Band& band) const;
  Ties::Ratio ratio(Part part) const;

  std::vector<Layer> layers_;
};

}  // namespace randlat::fast
