#include "core/nearest_name.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace randlat {
namespace {

std::string folded_name(std::string_view name) {
  std::string folded(name.substr(std::min(name.find_first_not_of('-'), name.size())));
  for (char& c : folded) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    if (c == '_') c = '-';
  }
  return folded;
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b.
std::size_t slips_between(const std::string& a, const std::string& b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      const std::size_t replaced = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, replaced});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::optional<std::string_view> nearest_name(std::string_view word, std::span<const std::string_view> names) {
  constexpr std::size_t longest_compared = 100;
  const std::string typed = folded_name(word.substr(0, longest_compared));
  std::optional<std::string_view> nearest;
  std::size_t fewest = (typed.size() + 1) / 3 + 1;
  std::vector<std::string_view> completions;
  for (const std::string_view name : names) {
    const std::string folded = folded_name(name);
    if (typed.size() >= 3 && folded.starts_with(typed)) completions.push_back(name);
    if (const std::size_t slips = slips_between(typed, folded); slips < fewest) {
      fewest = slips;
      nearest = name;
    }
  }
  if (completions.size() == 1 && (!nearest || fewest > 1)) return completions.front();
  return nearest;
}

}  // namespace randlat
