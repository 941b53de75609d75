#include "conformance/frequencies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "mistakes.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/lattice/decay.hpp"

namespace randlat::conformance {
namespace {

bool sorts_before(FrequencyView a, FrequencyView b) {
  const auto key = [](FrequencyEntry entry) { return std::pair(entry.coordinate, entry.value); };
  return std::ranges::lexicographical_compare(a, b, {}, key, key);
}

FrequencyList sorted_list(FrequencyList list) {
  std::ranges::sort(list, sorts_before);
  return list;
}

/// The members of `list` that are not in `sorted`, in their order.
FrequencyList not_among(const FrequencyList& list, const FrequencyList& sorted) {
  FrequencyList rest;
  std::ranges::copy_if(list, std::back_inserter(rest),
                       [&](FrequencyView h) { return !std::ranges::binary_search(sorted, h, sorts_before); });
  return rest;
}

/// Whether A(T) is this sorted list. A set of quite another size is not made.
bool is_set_up_to(const Space& space, const Power& threshold, const FrequencyList& given) {
  try {
    return reference::estimate_pair_count(space, threshold) <= 4 * given.size() + 1000 &&
           sorted_list(list_frequencies(reference::index_set(space, threshold))) == given;
  } catch (const Error&) {
    return false;  // past the limits
  }
}

bool lies_on_boundary(const Space& space, const Power& threshold, FrequencyView h) {
  const reference::Interval ratio =
      reference::inverse_r_squared(space, h, 64) * reference::Interval(threshold, 64);
  return certainly_less(abs(ratio - 1), reference::Interval(1e-13, 64));
}

std::optional<Mistake> explain_index_set(const Design& design, const IndexRule& rule,
                                         const FrequencyList& given, const FrequencyList& misplaced) {
  const Space& space = design.space();
  if (rule.kind() == IndexRule::Kind::distinct) {
    return find_misread_space(space, [&](const Space& used) {
      const Design misread(used, design.lattice(), design.shift());
      return sorted_list(list_frequencies(reference::index_set(misread, rule))) == given;
    });
  }
  const Power threshold = reference::threshold(rule, space.alpha(), design.max_points());
  if (std::ranges::all_of(misplaced,
                          [&](FrequencyView h) { return lies_on_boundary(space, threshold, h); })) {
    return Mistake{"precision",
                   "precision lost in doubles, or < for <=: r(h)^2 is T, to 13 digits or exactly, for every "
                   "frequency in question"};
  }
  if (is_set_up_to(space, reference::threshold(rule, space.alpha(), design.lattice().modulus()), given)) {
    return Mistake{"threshold", "it is right for T made from N, where the paper has M"};
  }
  if (is_set_up_to(space, {threshold.factor * threshold.factor, threshold.base, 2 * threshold.exponent},
                   given)) {
    return Mistake{"threshold",
                   "it is right for r(h) <= T in place of r(h)^2 <= T, as with alpha for 2 alpha and "
                   "gamma for gamma^2"};
  }
  return find_misread_space(space, [&](const Space& used) {
    return is_set_up_to(used, threshold, given) ||
           is_set_up_to(used, reference::threshold(rule, used.alpha(), design.max_points()), given);
  });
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

Check check_index_set(const Design& design, const IndexRule& rule, const FrequencyList& given,
                      const Execution& execution) {
  const FrequencyList expected = list_frequencies(reference::index_set(design, rule, execution));
  if (given == expected) return {"model", "index-set"};
  const auto show = [&](FrequencyView h) { return show_frequency(h, design.space().dimension()); };
  const FrequencyList sorted = sorted_list(given);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end()) {
    return {"model", "index-set", Result::fails, fmt::format("the frequency {} occurs twice", show(*twice))};
  }
  FrequencyList misplaced = not_among(expected, sorted);
  const std::size_t lacking = misplaced.size();
  std::ranges::move(not_among(given, sorted_list(expected)), std::back_inserter(misplaced));
  if (misplaced.empty()) {
    const auto [ours, theirs] = std::ranges::mismatch(expected, given);
    return {"model", "index-set", Result::holds,
            fmt::format("the right set in another order: item {} (from 0) is {}, where randlat has {}",
                        theirs - given.begin(), show(*theirs), show(*ours))};
  }
  return {"model", "index-set", Result::fails,
          fmt::format("the frequency {} {}; in all, {} of {} are missing and {} do not belong",
                      show(misplaced[0]), lacking > 0 ? "is missing" : "does not belong", lacking,
                      expected.size(), misplaced.size() - lacking),
          explain_index_set(design, rule, sorted, misplaced)};
}

}  // namespace randlat::conformance
