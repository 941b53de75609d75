#pragma once

#include <map>
#include <span>
#include <vector>

#include "construction/scores.hpp"
#include "construction/ties.hpp"

namespace randlat::reference {

/// The number that ranks the classes ±z of z_s after a prefix. Less is better.
class Merit {
 public:
  Merit() = default;
  Merit(const Merit&) = delete;
  Merit& operator=(const Merit&) = delete;
  virtual ~Merit() = default;

  virtual const SignClasses& classes() const = 0;
  /// That number for these classes, at this precision.
  virtual Balls measure(const Lattice& prefix, std::span<const std::size_t> members, Bits bits) = 0;
  /// Whether it is the same for all of these classes, which that precision has not told apart.
  virtual Tie tie(const Lattice& prefix, std::span<const std::size_t> members, Bits bits) = 0;
  /// The steps at which a capped tie has decided something that the number rests on.
  virtual std::vector<std::size_t> capped_steps() const { return {}; }
};

/// The criterion itself. The space and the ties must outlive it.
class CriterionMerit final : public Merit {
 public:
  CriterionMerit(const Space& space, Residue prime_power, Criterion criterion, Ties& ties, int threads);

  const SignClasses& classes() const override { return classes_; }
  Balls measure(const Lattice& prefix, std::span<const std::size_t> members, Bits bits) override;
  Tie tie(const Lattice& prefix, std::span<const std::size_t> members, Bits bits) override;

  Scores& scores(const Lattice& prefix, Bits bits);
  /// The prefix, followed by the smaller member of a class.
  Lattice extended(const Lattice& prefix, std::size_t member) const;

 private:
  const Space& space_;
  SignClasses classes_;
  Criterion criterion_;
  Ties& ties_;
  int threads_;
  std::map<Bits, Scores> scores_;
};

}  // namespace randlat::reference
