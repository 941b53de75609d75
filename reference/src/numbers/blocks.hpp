#pragma once

// Loops in blocks of a fixed length, so that the order of a sum does not depend on the number of threads.

#include <algorithm>
#include <vector>

#include "core/threads.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

inline constexpr std::size_t block_length = 512;

/// The same threads, for a part of the work that reports no progress.
inline Execution silent(const Execution& execution) { return {execution.threads}; }

inline std::size_t block_count(std::size_t count) { return (count + block_length - 1) / block_length; }

/// Calls body(begin, end) for each block of the indices below `count`.
template <class Body>
void for_each_block(std::size_t count, const Execution& execution, const Body& body) {
  parallel_for(block_count(count), execution, [&](std::size_t block) {
    body(block * block_length, std::min(count, (block + 1) * block_length));
  });
}

/// Calls body(i) for 0 ≤ i < count.
template <class Body>
void for_each_index(std::size_t count, const Execution& execution, const Body& body) {
  for_each_block(count, execution, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) body(i);
  });
}

/// term(i) for 0 ≤ i < count.
template <class Term>
std::vector<Interval> tabulate(std::size_t count, const Execution& execution, const Term& term) {
  std::vector<Interval> values(count);
  for_each_index(count, execution, [&](std::size_t i) { values[i] = term(i); });
  return values;
}

/// Σ term(i) over 0 ≤ i < count.
template <class Term>
Interval sum_over(std::size_t count, const Execution& execution, const Term& term) {
  std::vector<Interval> sums(count / block_length + 1);
  for_each_index(count, execution, [&](std::size_t i) { sums[i / block_length] += term(i); });
  Interval total;
  for (const Interval& sum : sums) total += sum;
  return total;
}

}  // namespace randlat::reference
