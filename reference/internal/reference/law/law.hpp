#pragma once

// The law of Algorithm 3.1: every (N, z) that it can draw. N is uniform, and given N so is z.

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "core/work.hpp"
#include "randlat/reference.hpp"

namespace randlat::reference {

/// Z_s after a prefix, from another engine. It is called from several threads.
using CandidateSource = std::function<Candidates(const Lattice& prefix)>;

/// The set Z_{N,d,τ} as a tree. Depth s holds the prefixes (z_1 … z_s) in ascending order.
class GeneratingVectors {
 public:
  /// Ranks with the reference unless a source is given.
  GeneratingVectors(const Space& space, Residue modulus, const Selection& selection,
                    const Execution& execution = {}, const CandidateSource& source = {});

  Residue modulus() const { return modulus_; }
  /// |Z_{N,d,τ}|.
  std::size_t size() const { return levels_.back().size(); }
  Lattice lattice(std::size_t index) const { return {modulus_, prefix(levels_.size(), index)}; }

  /// The number of prefixes of a length from 0 to d.
  std::size_t prefix_count(std::size_t length) const { return length == 0 ? 1 : levels_[length - 1].size(); }
  std::vector<Residue> prefix(std::size_t length, std::size_t index) const;
  /// The values that may follow that prefix, ascending: Z_{length+1}, or 1 alone after the empty prefix.
  std::span<const std::int32_t> successors(std::size_t length, std::size_t index) const;

  /// Whether some Z_s rests on values that were called a tie because they agree up to the precision cap.
  bool has_capped_tie() const { return has_capped_tie_; }

 private:
  Residue modulus_;
  std::vector<std::vector<std::int32_t>> levels_;
  bool has_capped_tie_ = false;
};

class Law {
 public:
  /// Refuses what `require_enumerable` refuses. Memory: 4 bytes a lattice.
  Law(const Space& space, const PointCount& points, const Selection& selection,
      const Execution& execution = {}, const CandidateSource& source = {});

  const Space& space() const { return space_; }
  const PointCount& points() const { return points_; }
  const Selection& selection() const { return selection_; }
  /// One for each N, ascending.
  const std::vector<GeneratingVectors>& parts() const { return parts_; }

  /// The number of lattices.
  std::size_t size() const;
  bool has_capped_tie() const;
  /// Calls visit(lattice, probability) for all of them, by ascending (N, z).
  void for_each(const std::function<void(const Lattice&, const Rational&)>& visit) const;

 private:
  Space space_;
  PointCount points_;
  Selection selection_;
  std::vector<GeneratingVectors> parts_;
};

/// Estimates, made in a moment, of a law that has not been enumerated.
struct LawSize {
  double moduli = 0;
  /// Of length d − 1, over all moduli.
  double prefixes = 0;
  double lattices = 0;
  /// To enumerate it on one core.
  double seconds = 0;
  double bytes = 0;
};

/// What ranks the candidates: the reference, or a CandidateSource with the speed of the fast engine.
enum class RankedBy { reference, source };

LawSize estimate_law(const Space& space, const PointCount& points, const Selection& selection,
                     RankedBy ranking = RankedBy::reference);

/// What is to be done with a law, for its space, its M and its size.
using LawWork = std::function<Cost(const Space&, Residue, const LawSize&)>;

/// Throws for order weights, and for an N that is no prime: the law is that of the paper's algorithm.
void require_paper_setting(const Space& space, const PointCount& points);

/// The same, and `require_work` for the law and the work on it. `size_option` is the option that sets M, if
/// that is not --max-points or --modulus.
void require_enumerable(const Space& space, const PointCount& points, const Selection& selection,
                        const LawWork& work = {}, std::string_view size_option = {},
                        RankedBy ranking = RankedBy::reference);

}  // namespace randlat::reference
