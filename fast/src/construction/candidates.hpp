#pragma once

#include <list>
#include <memory>

#include "construction/embedded.hpp"
#include "construction/ranking.hpp"
#include "randlat/fast.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::fast {

/// Step 3 of Algorithm 3.1 for one prime power N: the candidates after a lattice that grows by a component at
/// a time.
class CandidateSteps {
 public:
  /// `tables` is made, or made anew, if it is not for this α and N.
  CandidateSteps(const SquaredWeights& weights, Residue modulus, const Selection& selection,
                 std::unique_ptr<ModulusTables>& tables, MemoryPlan& memory, const Execution& execution);

  static MemoryPlan::Task task_of(const SquaredWeights& weights, Residue modulus, const Selection& selection,
                                  const Execution& execution);
  /// Throws if so many steps, of which `rankings` are ranked, are beyond the limits of time and memory.
  static void require_feasible(const MemoryPlan::Task& task, const Selection& selection, std::size_t steps,
                               std::size_t rankings);

  const std::vector<Residue>& z() const { return factors_.z(); }
  void append(Residue z);

  /// Z_s, ascending.
  std::vector<Residue> members();
  /// The first number of the stream that is in Z_s.
  Residue draw(RandomStream& stream);

  /// R² or e² of the lattice, once it has all coordinates.
  WideDouble criterion(const Execution& execution);
  /// That of the greedy vectors included.
  Effort effort() const;

 private:
  /// The greedy construction at one size of an embedded lattice.
  struct Greedy {
    std::unique_ptr<ModulusTables> tables;  // none for N itself
    std::unique_ptr<CandidateSteps> steps;
  };

  bool is_embedded() const { return min_modulus_ < modulus_; }
  /// How many units there are up to z.
  Residue units_up_to(Residue z) const { return z - z / prime_; }
  /// Whether Z_s is simply the least units.
  bool takes_least_units() const;
  /// Takes the greedy vectors to the coordinate of this step.
  std::vector<LargestRatio::Size> sizes();
  Ranking rank();
  /// Notes what a ranking took, and chooses the digits with which the next one starts.
  void learn_from(const Ranking& ranking);

  Factors factors_;
  Residue modulus_;
  Residue prime_;
  Residue min_modulus_;
  Residue size_;  // of Z_s
  int exact_digits_;
  ModulusTables* tables_ = nullptr;  // none for N = 2
  std::optional<Scorer> scorer_;
  Ties ties_;
  std::list<Greedy> greedy_;
  Effort effort_;
  int successes_ = 0;  // at these digits, in a row
  int patience_ = 1;   // the successes after which fewer digits are tried
};

}  // namespace randlat::fast
