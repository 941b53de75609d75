#include "reference/law/law.hpp"

#include <algorithm>
#include <optional>

#include "core/threads.hpp"
#include "reference/construction/candidates.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::reference {

GeneratingVectors::GeneratingVectors(const Space& space, Residue modulus, const Selection& selection,
                                     const Execution& execution, const CandidateSource& source)
    : modulus_(modulus), levels_{{1}} {
  const Residue count = candidate_count(modulus, selection);
  std::optional<Ranker> ranker;
  if (!source && space.dimension() > 1) {
    ranker.emplace(space, modulus, selection.criterion(), Execution{execution.threads});
  }
  for (std::size_t length = 1; length < space.dimension(); ++length) {
    const std::size_t prefixes = prefix_count(length);
    std::vector<std::int32_t> level;
    level.reserve(prefixes * static_cast<std::size_t>(count));
    for (std::size_t index = 0; index < prefixes; ++index) {
      check_stop();
      const Lattice start(modulus, prefix(length, index));
      const Candidates found = source ? source(start) : ranker->best(start, count);
      has_capped_tie_ = has_capped_tie_ || !found.effort.capped_ties.empty();
      for (const Residue z : found.values) level.push_back(static_cast<std::int32_t>(z));
      if (length + 1 == space.dimension()) {
        report_progress(execution, static_cast<double>(index + 1) / static_cast<double>(prefixes));
      }
    }
    levels_.push_back(std::move(level));
  }
}

std::vector<Residue> GeneratingVectors::prefix(std::size_t length, std::size_t index) const {
  std::vector<Residue> z(length);
  for (std::size_t s = length; s-- > 0;) {
    z[s] = levels_[s][index];
    index /= levels_[s].size() / prefix_count(s);
  }
  return z;
}

std::span<const std::int32_t> GeneratingVectors::successors(std::size_t length, std::size_t index) const {
  const std::size_t count = levels_[length].size() / prefix_count(length);
  return std::span(levels_[length]).subspan(index * count, count);
}

Law::Law(const Space& space, const PointCount& points, const Selection& selection, const Execution& execution,
         const CandidateSource& source)
    : space_(space), points_(points), selection_(selection) {
  require_enumerable(space, points, selection, {}, {}, source ? RankedBy::source : RankedBy::reference);
  if (!points.is_random()) {
    parts_.emplace_back(space, points.max_points(), selection, execution, source);
    return;
  }
  const std::vector<Residue> moduli = primes(points.max_points());
  std::vector<std::optional<GeneratingVectors>> parts(moduli.size());
  parallel_for(moduli.size(), execution,
               [&](std::size_t i) { parts[i].emplace(space, moduli[i], selection, Execution{1}, source); });
  parts_.reserve(parts.size());
  for (std::optional<GeneratingVectors>& part : parts) parts_.push_back(std::move(*part));
}

std::size_t Law::size() const {
  std::size_t count = 0;
  for (const GeneratingVectors& part : parts_) count += part.size();
  return count;
}

bool Law::has_capped_tie() const { return std::ranges::any_of(parts_, &GeneratingVectors::has_capped_tie); }

void Law::for_each(const std::function<void(const Lattice&, const Rational&)>& visit) const {
  for (const GeneratingVectors& part : parts_) {
    const Rational probability(1, Integer(parts_.size()) * part.size());
    for (std::size_t index = 0; index < part.size(); ++index) {
      check_stop_at(index);
      visit(part.lattice(index), probability);
    }
  }
}

}  // namespace randlat::reference
