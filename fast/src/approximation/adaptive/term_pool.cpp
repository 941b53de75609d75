#include "approximation/adaptive/term_pool.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "core/point_positions.hpp"
#include "core/stop.hpp"

namespace randlat::fast {
namespace {

// Together they bound the memory by some 500 MiB.
constexpr std::size_t most_pooled_terms = 400000;
constexpr std::size_t most_pooled_waves = 24000000;
/// In more dimensions a coordinate opens once a chosen term has it.
constexpr std::size_t most_open_at_first = 32;

std::uint64_t hash_of_term(FrequencyView term) {
  std::uint64_t hash = 0;
  for (const auto [coordinate, value] : term) {
    hash += (std::uint64_t{coordinate} << 32U) + static_cast<std::uint32_t>(value);
    hash = std::rotl(hash * 0xD1342543DE82EF95U, 31);
  }
  return hash;
}

}  // namespace

TermPool::TermPool(const Design& design)
    : domain_(design.domain()), dimension_(design.space().dimension()), shifts_(design.shifts().size()) {
  const auto points = static_cast<std::size_t>(lattice_point_count(design));
  highest_entry_ = static_cast<std::int32_t>(std::min<std::size_t>(points - 1, 1U << 24U));
  // A term with m degrees covers 2^m residues; one that covers most of them is like noise.
  most_degrees_ = std::clamp<std::size_t>(static_cast<std::size_t>(std::bit_width(points)), 10, 16) - 4;
  if (dimension_ <= most_open_at_first) {
    open_coordinates_.resize(dimension_);
    std::iota(open_coordinates_.begin(), open_coordinates_.end(), 0U);
  }
  insert({});
  const std::size_t count = std::max(std::clamp<std::size_t>(2 * points, 2000, 20000), 2 * dimension_);
  add_lowest(count, 1);
  add_lowest(count, 0.55);
  // A wave along one axis has no low-order terms that lead to it.
  const auto reach = static_cast<std::int32_t>(std::min(count, points / 4) / dimension_);
  for (std::int32_t value = 1; value <= reach; ++value) {
    for (std::uint32_t coordinate = 0; coordinate < dimension_; ++coordinate) insert({{coordinate, value}});
  }
}

bool TermPool::is_fourier(std::uint32_t coordinate) const {
  return domain_.variable(coordinate).basis == Basis::fourier;
}

TermPool::Term TermPool::moved(FrequencyView term, std::uint32_t coordinate, std::int32_t step) const {
  Term result(term.begin(), term.end());
  auto place = std::ranges::lower_bound(result, coordinate, {}, &FrequencyEntry::coordinate);
  if (place == result.end() || place->coordinate != coordinate) place = result.insert(place, {coordinate, 0});
  place->value += step;
  if (place->value == 0) result.erase(place);
  std::int32_t sign = 0;  // of the first frequency, which a term has positive
  for (FrequencyEntry& entry : result) {
    if (!is_fourier(entry.coordinate)) {
      entry.value = std::abs(entry.value);
      continue;
    }
    if (sign == 0) sign = entry.value > 0 ? 1 : -1;
    entry.value *= sign;
  }
  return result;
}

TermId TermPool::find(FrequencyView term) const {
  for (auto [at, end] = by_hash_.equal_range(hash_of_term(term)); at != end; ++at) {
    if (std::ranges::equal(term, this->term(at->second))) return at->second;
  }
  return absent;
}

TermId TermPool::insert(const Term& term) {
  if (const TermId known = find(term); known != absent) return known;
  std::size_t degrees = 0;
  for (const auto [coordinate, value] : term) {
    if (std::abs(value) > highest_entry_) return absent;
    degrees += is_fourier(coordinate) ? 0U : 1U;
  }
  if (degrees > most_degrees_ || size() >= most_pooled_terms || waves_ >= most_pooled_waves) return absent;
  waves_ += (degrees < term.size() ? 4 * shifts_ : shifts_) << degrees;
  const auto id = static_cast<TermId>(size());
  check_stop_at(id);
  entries_.insert(entries_.end(), term.begin(), term.end());
  parents_.resize(entries_.size());
  ends_.push_back(entries_.size());
  is_expanded_.push_back(false);
  by_hash_.emplace(hash_of_term(term), id);
  link(id);
  return id;
}

void TermPool::link(TermId id) {
  for (std::size_t e = begin_of(id); e < ends_[id]; ++e) {
    const auto [coordinate, value] = entries_[e];
    const std::int32_t inward = value > 0 ? -1 : 1;
    Parents& parents = parents_[e];
    if (parents.by_one == absent) parents.by_one = find(moved(term(id), coordinate, inward));
    if (parents.by_two == absent && std::abs(value) > 1)
      parents.by_two = find(moved(term(id), coordinate, 2 * inward));
  }
}

void TermPool::expand(TermId id) {
  if (is_expanded_[id]) return;
  is_expanded_[id] = true;
  check_stop();
  const Term centre(term(id).begin(), term(id).end());
  for (const FrequencyEntry& entry : centre) {
    const auto place = std::ranges::lower_bound(open_coordinates_, entry.coordinate);
    if (place == open_coordinates_.end() || *place != entry.coordinate)
      open_coordinates_.insert(place, entry.coordinate);
  }
  for (const std::uint32_t coordinate : open_coordinates_) {
    for (const std::int32_t step : {1, 2, -1, -2}) {
      const std::size_t before = size();
      if (const TermId neighbour = insert(moved(centre, coordinate, step)); neighbour < before)
        link(neighbour);
    }
  }
}

std::size_t TermPool::add_with_signs(Term term) {
  std::vector<FrequencyEntry*> frequencies;
  for (FrequencyEntry& entry : term) {
    if (is_fourier(entry.coordinate)) frequencies.push_back(&entry);
  }
  const std::size_t count = frequencies.empty() ? 1 : std::size_t{1} << (frequencies.size() - 1);
  insert(term);
  for (std::size_t step = 1; step < count; ++step) {  // Gray's code, on all but the first
    frequencies[1 + static_cast<std::size_t>(std::countr_zero(step))]->value *= -1;
    insert(term);
  }
  return count;
}

// Every term is reached once, by steps that never lower its order: the last entry grows, or a 1 follows it in
// the next coordinate, or a last 1 moves there.
void TermPool::add_lowest(std::size_t count, double power) {
  std::multimap<double, Term> queue;
  const auto push = [&](Term term) {
    double order = 0;
    for (const FrequencyEntry& entry : term) order += std::pow(entry.value, power);
    queue.emplace(std::round(order * 0x1p20), std::move(term));
  };
  push({{0, 1}});
  for (std::size_t added = 0; added < count;) {
    const Term term = std::move(queue.extract(queue.begin()).mapped());
    added += add_with_signs(term);
    const auto [coordinate, value] = term.back();
    push(moved(term, coordinate, 1));
    if (coordinate + 1 == dimension_) continue;
    push(moved(term, coordinate + 1, 1));
    if (value == 1) push(moved(moved(term, coordinate, -1), coordinate + 1, 1));
  }
}

}  // namespace randlat::fast
