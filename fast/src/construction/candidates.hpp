#pragma once

#include "construction/ranking.hpp"
#include "randlat/fast.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::fast {

/// Step 3 of Algorithm 3.1 for one prime N: the candidates after a lattice that grows by a component at a
/// time.
class CandidateSteps {
 public:
  /// `tables` is made, or made anew, if it is not for this α and N.
  CandidateSteps(const Space& space, Residue modulus, const Selection& selection,
                 std::unique_ptr<ModulusTables>& tables, int threads);

  const std::vector<Residue>& z() const { return factors_.z(); }
  void append(Residue z) { factors_.append(z); }

  /// Z_s, ascending.
  std::vector<Residue> members();
  /// The first number of the stream that is in Z_s.
  Residue draw(RandomStream& stream);

  /// R² or e² of the lattice so far.
  WideDouble criterion(const Execution& execution);
  const Effort& effort() const { return effort_; }

 private:
  /// With γ_s = 0, or no earlier weight above 0, or a single pair ±z.
  bool everything_ties() const;
  Ranking rank();
  /// Notes what a ranking took, and chooses the digits with which the next one starts.
  void learn_from(const Ranking& ranking);

  SquaredWeights weights_;
  Factors factors_;
  Residue modulus_;
  Residue size_;  // of Z_s
  int exact_digits_;
  ModulusTables* tables_ = nullptr;  // none for N = 2
  std::optional<Scorer> scorer_;
  std::optional<Symmetries> symmetries_;
  Effort effort_;
  int successes_ = 0;  // at these digits, in a row
  int patience_ = 1;   // the successes after which fewer digits are tried
};

}  // namespace randlat::fast
