#include "conformance/design_checks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "conformance/ranks.hpp"
#include "core/limits.hpp"
#include "core/threads.hpp"
#include "diagnosis/misread_space.hpp"
#include "diagnosis/rounding.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/numbers/primes.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::conformance {
namespace {

constexpr int reported_digits = 12;

Check check_modulus(const DesignClaim& claim) {
  const Residue modulus = claim.lattice.modulus();
  if (const auto fault = fault_of_drawn_modulus(modulus, claim.max_points.value_or(modulus))) {
    return {"design", "modulus", Result::fails, *fault};
  }
  return {"design", "modulus"};
}

Check check_first_component(const Lattice& lattice) {
  if (lattice.z()[0] == 1) return {"design", "z_1"};
  return {"design", "z_1", Result::fails,
          fmt::format("z_1 is {}, not 1: divide z by z_1 mod N, which keeps the points", lattice.z()[0])};
}

/// Whether the paper lets Algorithm 3.1 return z_2 … z_d in this space.
bool is_admitted_in(const Space& space, const DesignClaim& claim, Criterion criterion) {
  const Lattice& lattice = claim.lattice;
  const Residue count = reference::candidate_count(lattice.modulus(), claim.selection);
  reference::Ranker ranker(space, lattice.modulus(), criterion);
  for (std::size_t j = 1; j < lattice.dimension(); ++j) {
    if (ranker.standing(lattice.prefix(j), lattice.z()[j]).first_tied > count) return false;
  }
  return true;
}

std::optional<Mistake> explain_other_ranking(const DesignClaim& claim) {
  // Passing under other parameters means little where many a random z would.
  const Residue modulus = claim.lattice.modulus();
  const double share = static_cast<double>(reference::candidate_count(modulus, claim.selection) + 1) /
                       static_cast<double>(modulus - 1);
  if (std::pow(share, static_cast<double>(claim.lattice.dimension() - 1)) > 0.01) return std::nullopt;
  const Criterion criterion = claim.selection.criterion();
  const auto explains = [&](const Space& used) { return is_admitted_in(used, claim, criterion); };
  if (std::optional<Mistake> mistake = find_misread_space(claim.space, explains)) return mistake;
  const bool integration = criterion == Criterion::integration;
  if (!is_admitted_in(claim.space, claim, integration ? Criterion::approximation : Criterion::integration)) {
    return std::nullopt;
  }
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
    const CutDistance distance = distance_from_cut(claim.space, claim.lattice.prefix(j), claim.selection, z);
    std::optional<Mistake> mistake =
        find_lost_precision(distance.difference, distance.rounding, "the criterion's distance from the cut");
    if (std::optional<Mistake> other = explain_other_ranking(claim)) mistake = std::move(other);
    return {"design", "candidates", Result::fails,
            fmt::format("z_{} = {} has rank {}, and Z_{} ends at rank {}; its criterion is {} above the cut",
                        j + 1, z, standing.rank, j + 1, count, short_decimal(distance.difference)),
            mistake};
  }
  if (lost_ties.empty()) return {"design", "candidates"};
  return {"design", "candidates", Result::holds,
          fmt::format("a tie at the cut, which the paper leaves open and randlat gives to the smaller value, "
                      "admits {}",
                      fmt::join(lost_ties, ", "))};
}

std::vector<reference::Standing> rank_components(const DesignClaim& claim, const Execution& execution) {
  const Lattice& lattice = claim.lattice;
  std::vector<reference::Standing> standings;
  if (lattice.dimension() == 1) return standings;
  const auto steps = static_cast<double>(lattice.dimension() - 1);
  reference::require_time(steps * reference::ranking_seconds(claim.space, lattice.modulus()),
                          "ranking this lattice", "take fewer coordinates with --dim");
  reference::Ranker ranker(claim.space, lattice.modulus(), claim.selection.criterion(), execution);
  standings.reserve(lattice.dimension() - 1);
  for (std::size_t j = 1; j < lattice.dimension(); ++j) {
    standings.push_back(ranker.standing(lattice.prefix(j), lattice.z()[j]));
    report_progress(execution, static_cast<double>(j) / steps);
  }
  return standings;
}

void check_bound(const DesignClaim& claim, DesignFindings& findings) {
  Check& check = findings.checks.emplace_back(Check{"design", "theorem-3.2", Result::skipped});
  if (claim.selection.criterion() == Criterion::integration || claim.lattice.modulus() < 3) {
    check.message = "the theorem is about the approximation criterion and N >= 3";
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

Check check_stream(const DesignClaim& claim, const Execution& execution) {
  if (!claim.seed) return {"design", "stream", Result::skipped, "there is no seed"};
  const Recipe recipe{claim.max_points ? PointCount::at_most(*claim.max_points)
                                       : PointCount::exactly(claim.lattice.modulus()),
                      claim.selection, *claim.seed, claim.replicate};
  const Design expected = reference::construct(claim.space, recipe, 1, execution).design;
  const Lattice& given = claim.lattice;
  const std::optional<std::string> difference =
      draw_difference(expected, {given.modulus(), given.z(), claim.shift.value_or(std::vector<double>())});
  if (!difference) {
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
  const bool is_prime = reference::is_prime(claim.lattice.modulus());
  if (is_prime) findings.standings = rank_components(claim, execution);
  findings.criterion = reference::criterion(claim.space, claim.lattice, claim.selection.criterion(),
                                            reported_digits, reference::Method::kernel, execution);
  if (!is_prime) {
    for (const char* id : {"candidates", "theorem-3.2", "stream"}) {
      findings.checks.push_back({"design", id, Result::skipped, "N is composite"});
    }
    return findings;
  }
  findings.checks.push_back(check_candidates(claim, findings.standings));
  check_bound(claim, findings);
  findings.checks.push_back(check_stream(claim, execution));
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
