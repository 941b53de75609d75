#include "conformance/design_checks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "conformance/ranks.hpp"
#include "core/limits.hpp"
#include "core/prime_power.hpp"
#include "core/threads.hpp"
#include "core/work.hpp"
#include "diagnosis/misread_space.hpp"
#include "diagnosis/rounding.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/construction/draw.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::conformance {
namespace {

constexpr int reported_digits = 12;

Check check_modulus(const DesignClaim& claim) {
  const Residue modulus = claim.lattice.modulus();
  if (claim.max_points) {
    const std::optional<std::string> fault = fault_of_drawn_modulus(modulus, *claim.max_points);
    if (fault) return {"design", "modulus", Result::fails, *fault};
  } else if (!prime_of_power(modulus)) {
    return {
        "design", "modulus", Result::fails,
        fmt::format("N = {} is composite, and the construction takes a prime or a power of one", modulus)};
  }
  return {"design", "modulus"};
}

Check check_first_component(const Lattice& lattice) {
  if (lattice.z()[0] == 1) return {"design", "z_1"};
  return {"design", "z_1", Result::fails,
          fmt::format("z_1 is {}, not 1: divide z by z_1 mod N, which keeps the points", lattice.z()[0])};
}

/// Whether z_2 … z_d lie in sets of the claimed size, in this space and in the order of this selection.
bool is_admitted_in(const Space& space, const DesignClaim& claim, const Selection& selection) {
  const Lattice& lattice = claim.lattice;
  const Residue count = reference::candidate_count(lattice.modulus(), claim.selection);
  reference::Ranker ranker(space, lattice.modulus(), selection);
  for (std::size_t j = 1; j < lattice.dimension(); ++j) {
    if (ranker.standing(lattice.prefix(j), lattice.z()[j]).first_tied > count) return false;
  }
  return true;
}

std::optional<Mistake> explain_other_ranking(const DesignClaim& claim) {
  // Passing under other parameters means little where many a random z would.
  const Residue modulus = claim.lattice.modulus();
  const double share = static_cast<double>(reference::candidate_count(modulus, claim.selection) + 1) /
                       static_cast<double>(reference::unit_count(modulus));
  if (std::pow(share, static_cast<double>(claim.lattice.dimension() - 1)) > 0.01) return std::nullopt;
  const Selection& meant = claim.selection;
  const auto explains = [&](const Space& used) { return is_admitted_in(used, claim, meant); };
  if (std::optional<Mistake> mistake = find_misread_space(claim.ranking_space(), explains)) return mistake;
  const bool integration = meant.criterion() == Criterion::integration;
  Selection other = Selection::greedy(integration ? Criterion::approximation : Criterion::integration);
  if (meant.min_modulus()) other = other.embedded_from(*meant.min_modulus());
  if (!is_admitted_in(claim.ranking_space(), claim, other)) return std::nullopt;
  return Mistake{"criterion", fmt::format("it is right for --criterion {}",
                                          integration ? "approximation" : "integration")};
}

Check check_candidates(const DesignClaim& claim, const std::vector<reference::Standing>& standings) {
  const Residue count = reference::candidate_count(claim.lattice.modulus(), claim.selection);
  std::vector<std::string> lost_ties;
  for (std::size_t j = 1; j <= standings.size(); ++j) {
    const reference::Standing& standing = standings[j - 1];
    if (standing.rank <= count) continue;
    const Residue z = claim.lattice.z()[j];
    if (standing.first_tied <= count) {
      lost_ties.push_back(
          fmt::format("z_{} = {}{}", j + 1, z, standing.capped ? " (at the precision cap)" : ""));
      continue;
    }
    Check check{
        "design", "candidates", Result::fails,
        fmt::format("z_{0} = {1} has rank {2}, and Z_{0} ends at rank {3}", j + 1, z, standing.rank, count),
        explain_other_ranking(claim)};
    if (claim.selection.min_modulus()) return check;  // it ranks by ratios at many sizes
    const CutDistance distance =
        distance_from_cut(claim.ranking_space(), claim.lattice.prefix(j), claim.selection, z);
    check.message += fmt::format("; its criterion is {} above the cut", short_decimal(distance.difference));
    if (!check.mistake) {
      check.mistake = find_lost_precision(distance.difference, distance.rounding,
                                          "the criterion's distance from the cut");
    }
    return check;
  }
  if (lost_ties.empty()) return {"design", "candidates"};
  return {"design", "candidates", Result::holds,
          fmt::format("a tie at the cut, which the paper leaves open and randlat gives to the smaller value, "
                      "admits {}",
                      fmt::join(lost_ties, ", "))};
}

void require_feasible_ranking(const DesignClaim& claim) {
  const Lattice& lattice = claim.lattice;
  if (lattice.dimension() == 1) return;
  const Cost step = reference::ranking_cost(claim.ranking_space(), lattice.modulus(), claim.selection);
  const auto cost_at = [&](std::int64_t dimension) {
    return Cost{static_cast<double>(dimension - 1) * step.seconds, step.bytes};
  };
  const auto dimension = static_cast<std::int64_t>(lattice.dimension());
  require_work("ranking this lattice", cost_at(dimension), {Knob{"--dim", 2, dimension, cost_at}});
}

/// Adds the standings that are still missing.
void rank_components(const DesignClaim& claim, std::vector<reference::Standing>& standings,
                     const Execution& execution) {
  const Lattice& lattice = claim.lattice;
  if (standings.size() + 1 == lattice.dimension()) return;
  const auto steps = static_cast<double>(lattice.dimension() - 1);
  reference::Ranker ranker(claim.ranking_space(), lattice.modulus(), claim.selection, execution);
  standings.reserve(lattice.dimension() - 1);
  for (std::size_t j = standings.size() + 1; j < lattice.dimension(); ++j) {
    standings.push_back(ranker.standing(lattice.prefix(j), lattice.z()[j]));
    report_progress(execution, static_cast<double>(j) / steps);
  }
}

void check_bound(const DesignClaim& claim, DesignFindings& findings) {
  Check& check = findings.checks.emplace_back(Check{"design", "theorem-3.2", Result::skipped});
  if (claim.selection.criterion() == Criterion::integration || claim.lattice.modulus() < 3) {
    check.message = "the theorem is about the approximation criterion and N >= 3";
    return;
  }
  if (claim.space.has_order_weights() || !reference::is_prime(claim.lattice.modulus())) {
    check.result = Result::not_applicable;
    check.message = claim.space.has_order_weights()
                        ? "the theorem needs product weights, not order weights"
                        : fmt::format("the theorem needs a prime N, not {}", claim.lattice.modulus());
    return;
  }
  const reference::Interval bound =
      square(reference::best_criterion_bound(claim.space, claim.selection.tau().value_or(0),
                                             claim.lattice.modulus(), reference::Bits{4} * reported_digits)
                 .value);
  findings.bound.emplace(bound, reported_digits);
  const reference::Interval& value = findings.criterion.interval();
  if (certainly_at_most(value, bound)) {
    check.result = Result::holds;
    return;
  }
  check.result = certainly_less(bound, value) ? Result::fails : Result::undecided;
  check.message = fmt::format("R^2 is {} times its bound", short_decimal(value / bound));
}

/// The first difference from the further shifts that the stream gives.
std::optional<std::string> further_shift_difference(const Design& expected, const DesignClaim& claim) {
  for (std::size_t s = 1; s < expected.shifts().size(); ++s) {
    const std::vector<double>& given = claim.further_shifts[s - 1];
    for (std::size_t j = 0; j < given.size(); ++j) {
      if (std::abs(given[j] - expected.shifts()[s][j]) <= shift_tolerance) continue;
      return fmt::format("entry {} of shift {} is {}, and the stream gives {}", j + 1, s + 1, given[j],
                         expected.shifts()[s][j]);
    }
  }
  return std::nullopt;
}

Design leading_part(const Design& design, std::size_t dimension) {
  std::vector<double> shift = design.shift();
  shift.resize(dimension);
  return {design.space().prefix(dimension), design.lattice().prefix(dimension), shift};
}

/// While the stream gives the claimed components, its rankings are theirs, and yield their standings.
Check check_stream(const DesignClaim& claim, std::vector<reference::Standing>* standings,
                   const Execution& execution) {
  if (!claim.seed) return {"design", "stream", Result::skipped, "there is no seed"};
  if (claim.max_points && claim.selection.min_modulus()) {
    return {"design", "stream", Result::skipped, "an embedded lattice has no drawn N"};
  }
  Recipe recipe{claim.max_points ? PointCount::at_most(*claim.max_points)
                                 : PointCount::exactly(claim.lattice.modulus()),
                claim.selection, *claim.seed, claim.replicate};
  // The further shifts are drawn after the last coordinate.
  const bool is_cut_short =
      !claim.further_shifts.empty() && claim.further_shifts[0].size() != claim.ranking_space().dimension();
  if (!is_cut_short) recipe.shifts += claim.further_shifts.size();
  const Lattice& given = claim.lattice;
  const auto add_standing = [&](reference::Ranker& ranker, const Lattice& prefix) {
    const std::size_t j = prefix.dimension();
    if (standings == nullptr || j >= given.dimension() || prefix != given.prefix(j)) return;
    standings->push_back(ranker.standing(prefix, given.z()[j]));
  };
  reference::require_feasible_draw(claim.ranking_space(), recipe, 1);
  const Design expected =
      reference::draw_design(claim.ranking_space(), recipe, execution, add_standing).design;
  const std::optional<std::string> difference =
      draw_difference(leading_part(expected, given.dimension()),
                      {given.modulus(), given.z(), claim.shift.value_or(std::vector<double>())});
  if (!difference) {
    if (const std::optional<std::string> further = further_shift_difference(expected, claim))
      return {"design", "stream", Result::fails, *further};
    if (is_cut_short)
      return {"design", "stream", Result::holds, "of a prefix, only the first shift is compared"};
    return {"design", "stream", Result::holds,
            claim.shift ? "" : "N and z agree; there is no shift to compare"};
  }
  const bool is_in_z = difference->starts_with("z_");
  return {"design", "stream", Result::fails, *difference,
          is_in_z ? explain_draw(expected, given.z()) : std::nullopt};
}

}  // namespace

DesignFindings check_design(const DesignClaim& claim, const Execution& execution) {
  DesignFindings findings;
  findings.checks = {check_modulus(claim), check_first_component(claim.lattice)};
  const Lattice& lattice = claim.lattice;
  const bool has_construction = prime_of_power(lattice.modulus()).has_value();
  const auto shared = std::find_if(lattice.z().begin(), lattice.z().end(),
                                   [&](Residue z) { return std::gcd(z, lattice.modulus()) != 1; });
  const bool can_be_ranked = has_construction && shared == lattice.z().end();
  if (can_be_ranked) require_feasible_ranking(claim);
  std::optional<Check> stream;
  if (has_construction)
    stream = check_stream(claim, can_be_ranked ? &findings.standings : nullptr, execution);
  if (can_be_ranked) rank_components(claim, findings.standings, execution);
  findings.criterion = reference::criterion(claim.space, claim.lattice, claim.selection.criterion(),
                                            reported_digits, reference::Method::kernel, execution);
  if (!has_construction) {
    for (const char* id : {"candidates", "theorem-3.2", "stream"}) {
      findings.checks.push_back({"design", id, Result::skipped, "N is composite"});
    }
    return findings;
  }
  findings.checks.push_back(
      can_be_ranked ? check_candidates(claim, findings.standings)
                    : Check{"design", "candidates", Result::fails,
                            fmt::format("z_{} = {} shares a factor with N, and the candidates do not",
                                        shared - lattice.z().begin() + 1, *shared)});
  check_bound(claim, findings);
  findings.checks.push_back(std::move(*stream));
  return findings;
}

std::optional<std::string> fault_of_drawn_modulus(Residue modulus, Residue max_points) {
  const Residue half = (max_points + 1) / 2;
  if (modulus >= 2 && modulus <= limits::max_modulus && !reference::is_prime(modulus)) {
    return fmt::format("N = {} is composite, and Algorithm 3.1 takes a prime", modulus);
  }
  if (modulus > half && modulus <= max_points) return std::nullopt;
  return fmt::format("N = {} is not in P_M, which lies in ({}, {}]", modulus, half, max_points);
}

std::optional<std::string> draw_difference(const Design& expected, const Draw& given) {
  const Lattice& drawn = expected.lattice();
  if (given.modulus != drawn.modulus()) {
    return fmt::format("N is {}, and the stream gives {}", given.modulus, drawn.modulus());
  }
  if (given.z.size() != drawn.dimension() ||
      (!given.shift.empty() && given.shift.size() != drawn.dimension())) {
    return fmt::format("z and the shift must have {} entries each", drawn.dimension());
  }
  for (std::size_t j = 0; j < drawn.dimension(); ++j) {  // in the order of the draws
    if (given.z[j] != drawn.z()[j]) {
      return fmt::format("z_{} is {}, and the stream gives {}", j + 1, given.z[j], drawn.z()[j]);
    }
    const double error = given.shift.empty() ? 0 : std::abs(given.shift[j] - expected.shift()[j]);
    if (error > shift_tolerance) {
      return fmt::format("shift {} is {}, and the stream gives {}: off by {:.2e}", j + 1, given.shift[j],
                         expected.shift()[j], error);
    }
  }
  return std::nullopt;
}

}  // namespace randlat::conformance
