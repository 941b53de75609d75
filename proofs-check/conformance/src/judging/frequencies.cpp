#include "conformance/frequencies.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>

#include "core/stop.hpp"
#include "diagnosis/mistaken_approximation.hpp"
#include "randlat/reference.hpp"
#include "reference/lattice/decay.hpp"

namespace randlat::conformance {
namespace {

bool sorts_before(FrequencyView a, FrequencyView b) {
  const auto key = [](FrequencyEntry entry) { return std::pair(entry.coordinate, entry.value); };
  return std::ranges::lexicographical_compare(a, b, {}, key, key);
}

FrequencyList sorted_list(FrequencyList list) {
  std::ranges::sort(list, stoppable(sorts_before));
  return list;
}

/// The members of `list` that are not in `sorted`, in their order.
FrequencyList not_among(const FrequencyList& list, const FrequencyList& sorted) {
  FrequencyList rest;
  std::ranges::copy_if(list, std::back_inserter(rest), [&](FrequencyView h) {
    check_stop();
    return !std::ranges::binary_search(sorted, h, sorts_before);
  });
  return rest;
}

}  // namespace

FrequencyList list_frequencies(const IndexSet& set) {
  FrequencyList list(1);
  list.reserve(set.size());
  for (std::size_t i = 0; i < set.pair_count(); ++i) {
    list.emplace_back(set.pair(i).begin(), set.pair(i).end());
    list.push_back(list.back());
    for (FrequencyEntry& entry : list.back()) entry.value = -entry.value;
  }
  return list;
}

std::string show_frequency(FrequencyView h, std::size_t dimension) {
  if (dimension <= 10) return fmt::format("({})", fmt::join(reference::to_dense(h, dimension), ", "));
  std::vector<std::string> entries;
  entries.reserve(h.size());
  for (const FrequencyEntry entry : h)
    entries.push_back(fmt::format("h_{} = {}", entry.coordinate + 1, entry.value));
  return h.empty() ? "0" : fmt::format("({})", fmt::join(entries, ", "));
}

FrequencyDifference compare_frequencies(const FrequencyList& expected, const FrequencyList& given) {
  const FrequencyList sorted = sorted_list(given);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end()) return {*twice, {}, 0};
  FrequencyList misplaced = not_among(expected, sorted);
  const std::size_t lacking = misplaced.size();
  std::ranges::move(not_among(given, sorted_list(expected)), std::back_inserter(misplaced));
  return {std::nullopt, std::move(misplaced), lacking};
}

Check judge_frequencies(const FrequencyList& expected, const FrequencyList& given, std::size_t dimension) {
  if (given == expected) return {"model", "index-set"};
  const auto show = [&](FrequencyView h) { return show_frequency(h, dimension); };
  const auto [repeated, misplaced, lacking] = compare_frequencies(expected, given);
  if (repeated) {
    return {"model", "index-set", Result::fails,
            fmt::format("the frequency {} occurs twice", show(*repeated))};
  }
  if (misplaced.empty()) {
    const auto [ours, theirs] = std::ranges::mismatch(expected, given);
    return {"model", "index-set", Result::holds,
            fmt::format("the right set in another order: item {} (from 0) is {}, where randlat has {}",
                        theirs - given.begin(), show(*theirs), show(*ours))};
  }
  return {"model", "index-set", Result::fails,
          fmt::format("the frequency {} {}; in all, {} of {} are missing and {} do not belong",
                      show(misplaced[0]), lacking > 0 ? "is missing" : "does not belong", lacking,
                      expected.size(), misplaced.size() - lacking)};
}

Check check_index_set(const Design& design, const IndexRule& rule, const FrequencyList& given,
                      const Execution& execution) {
  Check check = judge_frequencies(list_frequencies(reference::index_set(design, rule, execution)), given,
                                  design.space().dimension());
  if (check.result == Result::fails) {
    check.mistake = explain_alone(
        index_set_parts, [&](const Slips& slips) { return fit_index_set(design, rule, given, slips); });
  }
  return check;
}

}  // namespace randlat::conformance
