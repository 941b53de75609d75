#include "law/frequency_tests.hpp"

#include <fmt/format.h>

#include <array>
#include <numeric>
#include <span>

#include "core/stop.hpp"

namespace randlat::conformance {
namespace {

/// Calls visit(part, share) for those of `parts` equal parts of [0, 1) that the slot meets.
template <class Visit>
void for_parts_of(const Slot& slot, std::size_t parts, const Visit& visit) {
  const std::size_t first = slot.first * parts / slot.count;
  const std::size_t last = (slot.last * parts - 1) / slot.count;
  if (first == last) return visit(first, 1.0);
  const double width = 1 / static_cast<double>(parts);
  for (std::size_t part = first; part <= last; ++part) {
    visit(part, slot.share_in(static_cast<double>(part) * width, static_cast<double>(part + 1) * width));
  }
}

std::string part_name(std::size_t part, std::size_t parts) {
  if (part == 0 || part + 1 == parts) return fmt::format("the {} 1/{}", part == 0 ? "first" : "last", parts);
  return fmt::format("part {} of {}", part + 1, parts);
}

/// describe() gives the event.
template <class Describe>
void add_frequency(Surprise& surprise, double sum, std::size_t terms, std::size_t parts,
                   const Describe& describe) {
  const double share = 1 / static_cast<double>(parts);
  surprise.add(log_tail_of_sum(sum, terms, share), 2, [&] {
    return fmt::format("{} {:.0f} times in {}, where {:.1f} are expected", describe(), sum, terms,
                       share * static_cast<double>(terms));
  });
}

Surprise test_on_grid(const Variable& first, const Variable& second, std::size_t start, std::size_t lag) {
  check_stop();
  std::array<double, pair_grid * pair_grid> sums{};
  std::size_t terms = 0;
  for (std::size_t i = start; i + lag < first.slots.size(); i += lag + 1, ++terms) {
    for_parts_of(first.slots[i], pair_grid, [&](std::size_t row, double x) {
      for_parts_of(second.slots[i + lag], pair_grid,
                   [&](std::size_t column, double y) { sums[row * pair_grid + column] += x * y; });
    });
  }
  Surprise surprise;
  for (std::size_t cell = 0; cell < sums.size(); ++cell) {
    add_frequency(surprise, sums[cell], terms, sums.size(), [&] {
      return fmt::format("{} lies in {} of its range, and {}{} in {},", first.name(),
                         part_name(cell / pair_grid, pair_grid), second.name(),
                         lag == 0 ? "" : " of the next draw", part_name(cell % pair_grid, pair_grid));
    });
  }
  return surprise;
}

}  // namespace

Surprise test_evenness(const Variable& variable) {
  std::array<double, finest_parts> sums{};
  std::array<double, end_parts> first_sums{};
  std::array<double, end_parts> last_sums{};
  const auto parts_at_end = [](std::size_t level) { return (2 * finest_parts) << level; };
  for (const Slot& slot : variable.slots) {
    for_parts_of(slot, finest_parts, [&](std::size_t part, double share) {
      sums[part] += share;
      if (part != 0 && part + 1 != finest_parts) return;
      for (std::size_t level = 0; level < end_parts; ++level) {
        const double width = 1 / static_cast<double>(parts_at_end(level));
        if (part == 0) first_sums[level] += slot.share_in(0, width);
        if (part != 0) last_sums[level] += slot.share_in(1 - width, 1);
      }
    });
  }
  Surprise surprise;
  const auto add = [&](double sum, std::size_t part, std::size_t parts) {
    add_frequency(surprise, sum, variable.slots.size(), parts, [&] {
      return fmt::format("{} lies in {} of its range", variable.name(), part_name(part, parts));
    });
  };
  for (std::size_t parts = 2; parts <= finest_parts; parts *= 2) {
    for (std::size_t part = 0; part < parts; ++part) {
      const auto within = std::span(sums).subspan(part * finest_parts / parts, finest_parts / parts);
      add(std::accumulate(within.begin(), within.end(), 0.0), part, parts);
    }
  }
  for (std::size_t level = 0; level < end_parts; ++level) {
    add(first_sums[level], 0, parts_at_end(level));
    add(last_sums[level], parts_at_end(level) - 1, parts_at_end(level));
  }
  return surprise;
}

Surprise test_each_modulus(const Variable& variable, const std::vector<Residue>& moduli) {
  std::vector<double> counts(moduli.size());
  for (const Slot& slot : variable.slots) ++counts[slot.first];
  Surprise surprise;
  for (std::size_t i = 0; i < moduli.size(); ++i) {
    add_frequency(surprise, counts[i], variable.slots.size(), moduli.size(),
                  [&] { return fmt::format("N = {} occurs", moduli[i]); });
  }
  return surprise;
}

Surprise test_pair(const Variable& first, const Variable& second) {
  return test_on_grid(first, second, 0, 0);
}

Surprise test_successive_pair(const Variable& first, const Variable& second, std::size_t start) {
  return test_on_grid(first, second, start, 1);
}

}  // namespace randlat::conformance
