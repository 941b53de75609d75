#include "construction/ranking.hpp"

#include <limits>

#include "core/stop.hpp"

namespace randlat::fast {
namespace {

// Up to this many sums cost less than a correlation at their precision.
constexpr std::size_t few_slots = 8;

}  // namespace

Ranking::Ranking(std::unique_ptr<Objective> objective, std::size_t size, int exact_digits)
    : objective_(std::move(objective)),
      size_(size),
      exact_digits_(exact_digits),
      accuracy_bits_(objective_->compute(exact_digits)) {}

bool Ranking::contains(Residue z) {
  if (!order().is_unit(z)) return false;
  const bool answer = decide(z);
  if (answer) objective_->scorer().confirm(order().rotation(z));
  return answer;
}

bool Ranking::decide(Residue z) {
  const std::size_t slot = order().rotation(z);
  if (!band_) {
    if (const std::optional<bool> answer = contains_by_standing(slot)) return *answer;
    narrow_by_scores();
  }
  while (band_->side(slot) == Band::Side::open && admitted_.empty()) refine();
  return is_admitted(z);
}

bool Ranking::is_admitted(Residue unit) const {
  const Band::Side side = band_->side(order().rotation(unit));
  return side == Band::Side::open ? unit <= admitted_.back() : side == Band::Side::inside;
}

std::vector<Residue> Ranking::members() {
  if (!band_) narrow_by_scores();
  while (admitted_.empty()) refine();
  objective_->scorer().confirm(order().rotation(admitted_.back()));
  if (admitted_.size() == size_) return admitted_;
  std::vector<Residue> result;
  result.reserve(size_);
  for (Residue z = 1; z < order().modulus(); ++z) {
    check_stop_at(static_cast<std::size_t>(z));
    if (order().is_unit(z) && is_admitted(z)) result.push_back(z);
  }
  return result;
}

std::optional<bool> Ranking::contains_by_standing(std::size_t slot) {
  while (objective_->scores() != nullptr && counts_left_-- > 0) {
    const std::size_t count = objective_->scores()->count;
    const auto [below, above] = standing(*objective_->scores(), slot, objective_->scorer().threads());
    if (2 * below >= size_) return false;
    if (2 * (count - above) <= size_) return true;
    if (count - below - above <= few_slots || proof() == Ties::Proof::algebra) break;
    raise_digits(slot);
  }
  return std::nullopt;
}

// Scores of one lattice often agree to N^{−2α}.
Ties::Proof Ranking::proof() const {
  const auto alpha = objective_->scorer().factors().weights().space().alpha().convert_to<double>();
  const double usual = 2 * alpha * std::log2(static_cast<double>(order().modulus()));
  return accuracy_bits_ > std::max<double>(DoubleDouble::bits, 64 + usual) ? Ties::Proof::algebra
                                                                           : Ties::Proof::symmetry;
}

bool Ranking::reached_cap() const {
  return !objective_->ties().are_decided() && accuracy_bits_ > 256 &&
         accuracy_bits_ >= tie_cap_bits(objective_->scorer().factors(), order().modulus());
}

void Ranking::raise_digits(std::size_t open_slot) {
  objective_->scorer().confirm(open_slot);
  const Residue modulus = order().modulus();
  int digits = exact_digits_ + 1 + exact_digits_ / 3;
  if (!Scorer::within_double_double(modulus, digits) &&
      Scorer::within_double_double(modulus, exact_digits_ + 1)) {
    digits = exact_digits_ + 1;
  }
  exact_digits_ = digits;
  accuracy_bits_ = objective_->compute(digits);
}

void Ranking::narrow_by_scores() {
  if (!band_) band_.emplace(objective_->periods(), size_);
  objective_->narrow(*band_);
}

void Ranking::narrow_by_sums(const Classes& classes) {
  const double cap = tie_cap_bits(objective_->scorer().factors(), order().modulus());
  const double current = std::max<double>(sum_bits_, Scorer::bits_of(order().modulus(), exact_digits_));
  const double wanted = current < cap ? std::min(1.75 * current, cap + 32) : 1.5 * current;
  sum_bits_ = whole_limbs(std::max({current + 32, wanted, DoubleDouble::bits + 1.0}));
  objective_->scorer().confirm(band_->open().front());
  objective_->scorer().make_room(sum_bits_);
  std::map<Part, Scorer::Single> sums;
  accuracy_bits_ = std::numeric_limits<double>::infinity();
  band_->narrow([&](Part part) {
    const Part representative = classes.representatives.at(part);
    if (!sums.contains(representative))
      sums.emplace(representative, objective_->single(representative, sum_bits_));
    accuracy_bits_ = std::min(accuracy_bits_, sums.at(representative).accuracy_bits);
    return sums.at(representative).score;
  });
}

std::optional<Ranking::Classes> Ranking::classes() {
  Classes result;
  std::vector<Part> different;
  const Ties::Proof strongest = proof();
  const auto representative = [&](Part part) {
    if (proven_.contains(part)) part = proven_.at(part);
    if (std::ranges::find(different, part) != different.end()) return part;
    for (const Part other : different) {
      if (objective_->tie(part, other, strongest)) return proven_[part] = other;
    }
    return different.emplace_back(part);
  };
  for (const std::uint32_t slot : band_->open()) {
    check_stop();
    band_->for_parts(slot, [&](Part part) {
      if (!result.representatives.contains(part)) result.representatives.emplace(part, representative(part));
    });
    if (different.size() > few_slots) return std::nullopt;
  }
  result.count = different.size();
  return result;
}

void Ranking::refine() {
  if (2 * band_->open().size() == band_->places() || band_->open().size() == 1) {
    settle();
    return;
  }
  const std::optional<Classes> found = classes();
  if (found && found->count == 1) {
    settle();
  } else if (reached_cap()) {
    capped_ = true;
    settle();
  } else if (!found || Scorer::within_double_double(order().modulus(), exact_digits_ + 1)) {
    raise_digits(band_->open().front());
    narrow_by_scores();
  } else {
    narrow_by_sums(*found);
  }
}

void Ranking::settle() {
  for (const std::uint32_t slot : band_->open()) {
    check_stop_at(admitted_.size());
    const Residue z = order().unit(slot);
    admitted_.insert(admitted_.end(), {z, order().modulus() - z});
  }
  std::ranges::sort(admitted_);
  admitted_.resize(band_->places());
}

}  // namespace randlat::fast
