#include "fast/approximation/index_set.hpp"

#include <fmt/format.h>

#include "approximation/first_pairs.hpp"
#include "approximation/unfolding.hpp"
#include "core/fit_rule.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/stop.hpp"
#include "core/threads.hpp"
#include "numbers/fft/real_dft.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

constexpr auto pair_limit = static_cast<double>((limits::max_frequencies - 1) >> 1U);

[[noreturn]] void refuse_threshold_set() {
  throw Error(fmt::format(
      "the index set would pass the limit of {} frequencies: use the index set 'distinct', a smaller "
      "threshold T, or smaller weights",
      limits::max_frequencies));
}

Threshold threshold_of(const Space& space, Residue max_points, const IndexRule& rule) {
  if (rule.kind() == IndexRule::Kind::threshold) return Threshold({rule.threshold()});
  const Rational& alpha = space.alpha();
  return Threshold({1, max_points, 2 * alpha * (2 * alpha + 1) / (4 * alpha + 1)});
}

/// Returns whether A(T) is certainly within the limit: a large level next to T may lie on either side.
bool screen_threshold_set(const Levels& levels, const Threshold& threshold) {
  Census found = census(levels, threshold.key + levels.slack(threshold.key), pair_limit);
  const bool is_within = found.pairs <= pair_limit;
  if (!is_within) {
    found = census(levels, threshold.key - levels.slack(threshold.key), pair_limit);
    if (found.pairs > pair_limit) refuse_threshold_set();
  }
  limits::require_memory(1.5 * (found.shape_bytes + 8 * found.entries + 24 * found.pairs), "the index set",
                         "use the index set 'distinct', a smaller threshold T, or smaller weights");
  return is_within;
}

Shapes threshold_shapes(Levels& levels, const Threshold& threshold) {
  const auto admits = [&](const Keyed& h) { return std::is_lteq(levels.compare(h, threshold)); };
  Shapes shapes(levels, {admits, threshold.key}, pair_limit);
  if (!shapes.complete()) refuse_threshold_set();
  return shapes;
}

void require_distinct_set(Residue points) {
  if (std::cmp_greater(points, limits::max_frequencies)) {
    throw Error(fmt::format(
        "the index set 'distinct' has about one frequency a point, and the limit is {}: use fewer "
        "points, or the index set of a threshold",
        limits::max_frequencies));
  }
}

/// The residues that a symmetric set of frequencies occupies.
class Occupancy {
 public:
  explicit Occupancy(const Lattice& lattice)
      : lattice_(lattice), taken_(static_cast<std::size_t>(lattice.modulus() / 2) + 1) {
    taken_[0] = true;
  }

  /// How many residues the pair ±h would newly occupy, with their place.
  std::pair<int, std::size_t> free_residues(FrequencyView h) const {
    const Residue residue = residue_of(h, lattice_);
    const auto place = static_cast<std::size_t>(std::min(residue, lattice_.modulus() - residue));
    if (taken_[place]) return {0, place};
    return {2 * residue == lattice_.modulus() ? 1 : 2, place};
  }
  void take(std::size_t place) { taken_[place] = true; }

 private:
  const Lattice& lattice_;
  std::vector<bool> taken_;
};

IndexSet distinct_set(Levels& levels, const Lattice& lattice, const Execution& execution) {
  require_distinct_set(lattice.modulus());
  const auto modulus = static_cast<std::size_t>(lattice.modulus());
  IndexSet result;
  Occupancy occupancy(lattice);
  std::size_t walked = 0;
  visit_first_pairs(levels, 4 * modulus, [&](FrequencyView h) {
    if (++walked % (1U << 20U) == 0)
      report_progress(execution, static_cast<double>(walked) / static_cast<double>(4 * modulus));
    if (const auto [count, place] = occupancy.free_residues(h); count == 2) {
      occupancy.take(place);
      result.add_pair(h);
    }
    return result.size() + 2 <= modulus;
  });
  return result;
}

}  // namespace

void require_feasible_fit(const Space& space, Residue max_points, const IndexRule& rule) {
  const auto points = static_cast<std::size_t>(max_points);
  limits::require_memory(RealDft::bytes_for(points) + 8 * static_cast<double>(points), "the fit",
                         "use fewer points");
  if (rule.kind() == IndexRule::Kind::distinct) {
    require_distinct_set(max_points);
  } else if (rule.kind() == IndexRule::Kind::paper || rule.kind() == IndexRule::Kind::threshold) {
    Levels levels(space);
    const Threshold threshold = threshold_of(space, max_points, rule);
    if (!screen_threshold_set(levels, threshold)) threshold_shapes(levels, threshold);
  }
}

IndexSet index_set(const Design& design, const IndexRule& rule, const Execution& execution) {
  return guarded([&]() -> IndexSet {
    if (rule.kind() == IndexRule::Kind::none) return {};
    if (rule.kind() == IndexRule::Kind::adaptive)
      throw Error("the adaptive index set depends on the values: fit a model, and take its index set");
    require_applicable(implied_by(rule), design.domain(), 1);
    Levels levels(design.space());
    if (rule.kind() == IndexRule::Kind::distinct) return distinct_set(levels, design.lattice(), execution);
    const Threshold threshold = threshold_of(design.space(), design.max_points(), rule);
    screen_threshold_set(levels, threshold);
    const Shapes shapes = threshold_shapes(levels, threshold);
    report_progress(execution, 0.5);
    const bool is_periodic = design.domain().is_periodic();
    IndexSet result;
    std::size_t visited = 0;
    shapes.visit_pairs([&](FrequencyView h) {
      check_stop_at(++visited);
      if (is_periodic || is_term(h, design.domain())) result.add_pair(h);
      return true;
    });
    return result;
  });
}

std::size_t collisions(const Lattice& lattice, const IndexSet& frequencies) {
  return guarded([&] {
    Occupancy occupancy(lattice);
    std::size_t occupied = 1;
    for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
      check_stop_at(i);
      if (frequencies.pair(i).back().coordinate >= lattice.dimension()) {
        throw Error(fmt::format("pair {} has an entry past the lattice's {} coordinates", i + 1,
                                lattice.dimension()));
      }
      const auto [count, place] = occupancy.free_residues(frequencies.pair(i));
      occupancy.take(place);
      occupied += static_cast<std::size_t>(count);
    }
    return frequencies.size() - occupied;
  });
}

std::optional<std::size_t> collisions(const Model& model) {
  return guarded([&]() -> std::optional<std::size_t> {
    const IndexRule::Kind kind = model.rule().kind();
    if (kind == IndexRule::Kind::adaptive || kind == IndexRule::Kind::none) return std::nullopt;
    const Design& design = model.design();
    const IndexSet& terms = model.index_set();
    if (design.domain().is_periodic()) return collisions(design.lattice(), terms);
    Unfolding unfolding(design.domain());
    Occupancy occupancy(design.lattice());
    double pairs = 0;
    std::size_t count = 0;
    for (std::size_t i = 0; i < terms.pair_count(); ++i) {
      check_stop_at(i);
      unfolding.start(terms.pair(i));
      pairs += unfolding.pair_count();
      if (pairs > pair_limit) return std::nullopt;
      unfolding.for_pairs([&](FrequencyView h) {
        const auto [free, place] = occupancy.free_residues(h);
        occupancy.take(place);
        count += static_cast<std::size_t>(2 - free);
      });
    }
    return count;
  });
}

}  // namespace randlat::fast
