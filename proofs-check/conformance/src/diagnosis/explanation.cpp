#include "diagnosis/explanation.hpp"

#include <algorithm>
#include <map>

#include "conformance/check.hpp"
#include "core/stop.hpp"

namespace randlat::conformance {
namespace {

/// One slip or two, in the order of the table.
using Hypothesis = std::vector<const SlipEntry*>;

Slips slips_of(const Hypothesis& hypothesis) {
  return hypothesis.size() == 1 ? Slips{hypothesis[0]->slip}
                                : Slips{hypothesis[0]->slip, hypothesis[1]->slip};
}

Fit fit_of(const Observation& observation, const Slips& slips) {
  check_stop();
  try {
    return observation.imitation(slips);
  } catch (const Error& error) {
    return error.kind() == Error::Kind::undecided ? Fit::open : Fit::no;
  }
}

/// Two forms of one mistake in one place could cancel in part, and so mimic quite another. Only the size of a
/// set and the order of the stream have forms that add up.
bool exclude_each_other(const SlipEntry& first, const SlipEntry& second) {
  return first.name == second.name && first.part == second.part && first.part != Part::set &&
         first.part != Part::draw;
}

/// By the number of new names, and then of slips.
std::map<std::pair<std::size_t, std::size_t>, std::vector<Hypothesis>> ranked_hypotheses(
    std::span<const Part> parts, const std::set<std::string>& known) {
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Hypothesis>> tiers;
  const auto add = [&](const Hypothesis& hypothesis) {
    std::set<std::string_view> new_names;
    for (const SlipEntry* entry : hypothesis) {
      if (std::ranges::count(parts, entry->part) == 0) return;
      if (!known.contains(std::string(entry->name))) new_names.insert(entry->name);
    }
    tiers[{new_names.size(), hypothesis.size()}].push_back(hypothesis);
  };
  const std::span<const SlipEntry> table = slip_table();
  for (std::size_t i = 0; i < table.size(); ++i) {
    add({&table[i]});
    for (std::size_t j = i + 1; j < table.size(); ++j) {
      if (!exclude_each_other(table[i], table[j])) add({&table[i], &table[j]});
    }
  }
  return tiers;
}

struct Trial {
  Hypothesis hypothesis;
  /// For each observation, the slips without which it would not result.
  std::vector<Hypothesis> needed;
  /// For each name. One strong fit counts as much as three weak ones.
  std::map<std::string_view, int> evidence;
};

constexpr int strong_evidence = 3;

/// Nothing if an observation contradicts the hypothesis, or if none needs one of its slips.
std::optional<Trial> try_hypothesis(const Hypothesis& hypothesis, std::span<const Observation> observations) {
  const Slips slips = slips_of(hypothesis);
  std::vector<Fit> fits(observations.size());
  for (const bool wrong_ones : {true, false}) {  // they refute sooner
    for (std::size_t i = 0; i < observations.size(); ++i) {
      if (observations[i].is_wrong != wrong_ones) continue;
      fits[i] = fit_of(observations[i], slips);
      if (fits[i] == Fit::no) return std::nullopt;
    }
  }
  Trial trial{hypothesis, std::vector<Hypothesis>(observations.size()), {}};
  for (const SlipEntry* entry : hypothesis) {
    int evidence = 0;
    for (std::size_t i = 0; i < observations.size(); ++i) {
      if (!observations[i].is_wrong || fits[i] == Fit::open) continue;
      if (fit_of(observations[i], slips.without(entry->slip)) != Fit::no) continue;
      trial.needed[i].push_back(entry);
      evidence += fits[i] == Fit::strong ? strong_evidence : 1;
    }
    if (evidence == 0) return std::nullopt;
    trial.evidence[entry->name] = std::max(trial.evidence[entry->name], evidence);
  }
  return trial;
}

std::optional<Blame> blame_of(const std::vector<Trial>& trials, const std::set<std::string>& known) {
  const auto is_certain = [&](std::string_view name) {
    return std::ranges::all_of(trials, [&](const Trial& trial) { return trial.evidence.contains(name); }) &&
           (known.contains(std::string(name)) || trials[0].evidence.at(name) >= strong_evidence);
  };
  Blame blame;
  for (const Hypothesis& needed : trials[0].needed) {
    std::vector<Mistake>& mistakes = blame.emplace_back();
    for (const SlipEntry* entry : needed) {
      if (!is_certain(entry->name)) continue;
      if (mistakes.empty() || mistakes[0].name != entry->name) {
        mistakes.push_back(entry->mistake());
      } else if (mistakes[0].explanation != entry->explanation) {
        mistakes[0].explanation += "; and " + std::string(entry->explanation);
      }
    }
  }
  if (std::ranges::all_of(blame, [](const std::vector<Mistake>& mistakes) { return mistakes.empty(); }))
    return std::nullopt;
  return blame;
}

}  // namespace

std::optional<Blame> explain(std::span<const Part> parts, std::span<const Observation> observations,
                             const std::set<std::string>& known) {
  const auto needs_a_slip = [](const Observation& seen) {
    return seen.is_wrong && fit_of(seen, {}) == Fit::no;
  };
  if (std::ranges::none_of(observations, needs_a_slip)) return std::nullopt;
  for (const auto& [rank, hypotheses] : ranked_hypotheses(parts, known)) {
    std::vector<Trial> trials;
    for (const Hypothesis& hypothesis : hypotheses) {
      if (std::optional<Trial> trial = try_hypothesis(hypothesis, observations)) {
        trials.push_back(std::move(*trial));
      }
    }
    if (!trials.empty()) return blame_of(trials, known);
  }
  return std::nullopt;
}

std::optional<Mistake> explain_alone(const std::vector<Part>& parts, const Imitation& imitation) {
  const Observation observation{true, imitation};
  const std::optional<Blame> blame = explain(parts, {&observation, 1});
  return blame ? joined(blame->front()) : std::nullopt;
}

}  // namespace randlat::conformance
