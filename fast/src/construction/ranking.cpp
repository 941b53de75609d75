#include "construction/ranking.hpp"

#include <map>
#include <numeric>

namespace randlat::fast {
namespace {

// Up to this many sums cost less than a correlation at their precision.
constexpr std::size_t few_slots = 8;

}  // namespace

Ranking::Ranking(Scorer& scorer, Symmetries& symmetries, std::size_t size, int exact_digits)
    : scorer_(scorer),
      symmetries_(symmetries),
      places_(size),
      exact_digits_(exact_digits),
      scores_(scorer.all(exact_digits)),
      accuracy_bits_(scores_.accuracy_bits) {}

bool Ranking::contains(Residue z) {
  const std::size_t slot = scorer_.order().slot(z);
  if (sides_.empty()) {
    if (const std::optional<bool> answer = contains_by_standing(slot)) return *answer;
    narrow_by_scores();
  }
  while (sides_[slot] == Side::open && !last_admitted_) refine();
  return sides_[slot] == Side::open ? z <= *last_admitted_ : sides_[slot] == Side::inside;
}

std::vector<Residue> Ranking::members() {
  if (sides_.empty()) narrow_by_scores();
  while (!last_admitted_) refine();
  std::vector<Residue> result;
  for (Residue z = 1; z < scorer_.order().modulus(); ++z) {
    const Side side = sides_[scorer_.order().slot(z)];
    if (side == Side::inside || (side == Side::open && z <= *last_admitted_)) result.push_back(z);
  }
  return result;
}

std::optional<bool> Ranking::contains_by_standing(std::size_t slot) {
  const std::size_t count = scorer_.order().point_count();
  while (counts_left_-- > 0) {
    const auto [below, above] = standing(scores_, count, slot, scorer_.threads());
    if (2 * below >= places_) return false;
    if (2 * (count - above) <= places_) return true;
    if (count - below - above <= few_slots || reached_cap()) break;
    raise_digits();
  }
  return std::nullopt;
}

bool Ranking::reached_cap() const {
  return accuracy_bits_ > 256 && accuracy_bits_ >= tie_cap_bits(scorer_.factors(), scorer_.order().modulus());
}

void Ranking::raise_digits() {
  const Residue modulus = scorer_.order().modulus();
  int digits = exact_digits_ + 1 + exact_digits_ / 3;
  if (!Scorer::within_double_double(modulus, digits) &&
      Scorer::within_double_double(modulus, exact_digits_ + 1)) {
    digits = exact_digits_ + 1;
  }
  exact_digits_ = digits;
  scores_ = scorer_.all(digits);
  accuracy_bits_ = scores_.accuracy_bits;
}

// The computed score at the cut is within the error of the true one, as is any order statistic.
template <class Less, class ClearlyLess>
void Ranking::narrow(const Less& less, const ClearlyLess& clearly_less) {
  std::uint32_t cut = 0;
  if (places_ <= 2) {
    cut = *std::ranges::min_element(open_, less);
  } else {
    const auto last_place = open_.begin() + static_cast<std::ptrdiff_t>((places_ - 1) / 2);
    std::ranges::nth_element(open_, last_place, less);
    cut = *last_place;
  }
  std::erase_if(open_, [&](std::uint32_t slot) {
    if (clearly_less(cut, slot)) {
      sides_[slot] = Side::outside;
    } else if (clearly_less(slot, cut)) {
      sides_[slot] = Side::inside;
      places_ -= 2;
    }
    return sides_[slot] != Side::open;
  });
}

void Ranking::narrow_by_scores() {
  if (sides_.empty()) {
    sides_.assign(scorer_.order().point_count(), Side::open);
    open_.resize(sides_.size());
    std::iota(open_.begin(), open_.end(), 0U);
  }
  narrow([&](std::uint32_t a, std::uint32_t b) { return scores_.difference(a, b) < 0; },
         [&](std::uint32_t a, std::uint32_t b) { return scores_.difference(a, b) < -scores_.margin; });
}

void Ranking::narrow_by_sums(const std::vector<std::uint32_t>& representatives) {
  const double cap = tie_cap_bits(scorer_.factors(), scorer_.order().modulus());
  const double current =
      std::max<double>(sum_bits_, Scorer::bits_of(scorer_.order().modulus(), exact_digits_));
  sum_bits_ = whole_limbs(std::max(current + 32, std::min(1.75 * current, cap + 32)));
  std::map<std::uint32_t, Scorer::Single> sums;
  std::map<std::uint32_t, const BigFloat*> scores;
  Magnitude error;
  accuracy_bits_ = cap;
  for (std::size_t i = 0; i < open_.size(); ++i) {
    const std::uint32_t slot = representatives[i];
    if (!sums.contains(slot)) sums.emplace(slot, scorer_.single(scorer_.order().residue(slot), sum_bits_));
    const Scorer::Single& sum = sums.at(slot);
    scores[open_[i]] = &sum.score.value;
    error = std::max(error, sum.score.error);
    accuracy_bits_ = std::min(accuracy_bits_, sum.accuracy_bits);
  }
  const auto less = [&](std::uint32_t a, std::uint32_t b) {
    return mpfr_less_p(scores[a]->get(), scores[b]->get()) != 0;
  };
  narrow(less, [&](std::uint32_t a, std::uint32_t b) {
    return less(a, b) && error * 2 < magnitude(*scores[b] - *scores[a]);
  });
}

std::vector<std::uint32_t> Ranking::representatives() {
  std::vector<std::uint32_t> different;
  std::vector<std::uint32_t> result;
  for (const std::uint32_t slot : open_) {
    const auto twin =
        std::ranges::find_if(different, [&](std::uint32_t other) { return symmetries_.tie(slot, other); });
    result.push_back(twin == different.end() ? slot : *twin);
    if (result.back() == slot) different.push_back(slot);
    if (different.size() > few_slots) return {};
  }
  return result;
}

void Ranking::refine() {
  const std::vector<std::uint32_t> twins = representatives();
  if (2 * open_.size() == places_ || std::cmp_equal(std::ranges::count(twins, open_.front()), open_.size())) {
    settle();
  } else if (reached_cap()) {
    capped_ = true;
    settle();
  } else if (twins.empty() || Scorer::within_double_double(scorer_.order().modulus(), exact_digits_ + 1)) {
    raise_digits();
    narrow_by_scores();
  } else {
    narrow_by_sums(twins);
  }
}

void Ranking::settle() {
  std::vector<Residue> values;
  for (const std::uint32_t slot : open_) {
    const Residue z = scorer_.order().residue(slot);
    values.insert(values.end(), {z, scorer_.order().modulus() - z});
  }
  std::ranges::sort(values);
  last_admitted_ = values[places_ - 1];
}

}  // namespace randlat::fast
