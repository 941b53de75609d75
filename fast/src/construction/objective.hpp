#pragma once

#include <optional>
#include <vector>

#include "construction/band.hpp"
#include "construction/ties.hpp"
#include "fast/construction/scorer.hpp"

namespace randlat::fast {

/// What a step ranks the slots by, at any precision.
class Objective {
 public:
  Objective(Scorer& scorer, Ties& ties) : scorer_(scorer), ties_(ties) {}
  Objective(const Objective&) = delete;
  Objective& operator=(const Objective&) = delete;
  virtual ~Objective() = default;

  Scorer& scorer() const { return scorer_; }
  Ties& ties() const { return ties_; }

  /// Of the layers, as in Band.
  virtual std::vector<std::size_t> periods() const = 0;
  /// Computes the values of all slots with so many exact digits. Returns their accuracy, as in Scores.
  virtual double compute(int exact_digits) = 0;
  /// Scores in the order of those values, if there are such.
  virtual const Scores* scores() const = 0;
  /// Narrows the band by those values.
  virtual void narrow(Band& band) = 0;
  /// The value of one part, by sums in MPFR.
  virtual Scorer::Single single(Part part, int bits) = 0;
  /// Whether the proof finds the values of two parts equal.
  virtual bool tie(Part first, Part second, Ties::Proof proof) = 0;

 private:
  Scorer& scorer_;
  Ties& ties_;
};

/// The criterion of the lattice itself.
class OwnCriterion final : public Objective {
 public:
  using Objective::Objective;

  std::vector<std::size_t> periods() const override { return {scorer().order().orbits().back().period}; }
  double compute(int exact_digits) override {
    scores_ = scorer().all(exact_digits).back();
    return scores_.accuracy_bits;
  }
  const Scores* scores() const override { return &scores_; }
  void narrow(Band& band) override { band.narrow(scores_); }
  Scorer::Single single(Part part, int bits) override { return scorer().single(unit(part), bits); }
  bool tie(Part first, Part second, Ties::Proof proof) override {
    return ties().equal(scorer().order().modulus(), unit(first), unit(second), proof);
  }

 private:
  Residue unit(Part part) const { return scorer().order().unit(part.slot); }

  Scores scores_;
};

}  // namespace randlat::fast
