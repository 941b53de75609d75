#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <functional>
#include <vector>

#include "fast/construction/scores.hpp"

namespace randlat::fast {

/// The value of a slot is the largest of its parts, one in each layer. An embedded lattice has a layer for
/// each of its sizes, and any other has one. The slot t has the part t modulo the layer's period.
struct Part {
  std::uint32_t layer;
  std::uint32_t slot;

  friend auto operator<=>(const Part&, const Part&) = default;
};

/// The slots whose side of the cut is still open. A slot stands for z and N − z.
class Band {
 public:
  enum class Side : std::uint8_t { outside, inside, open };

  /// The cut comes after `places` values of z. The last period is the number of slots.
  Band(std::vector<std::size_t> periods, std::size_t places);

  Side side(std::size_t slot) const { return sides_[slot]; }
  const std::vector<std::uint32_t>& open() const { return open_; }
  /// Left for the values of the open slots.
  std::size_t places() const { return places_; }

  /// A bit for each layer that may hold the largest part of an open slot.
  std::uint32_t layers(std::size_t slot) const { return layers_.empty() ? 1 : layers_[slot]; }
  /// Calls visit(part) for those layers.
  template <class Visit>
  void for_parts(std::uint32_t slot, const Visit& visit) const {
    for (std::uint32_t layer = 0; layer < periods_.size(); ++layer) {
      if ((layers(slot) >> layer & 1U) != 0)
        visit(Part{layer, slot % static_cast<std::uint32_t>(periods_[layer])});
    }
  }
  /// Notes that a part is certainly not the largest of the slot.
  void rule_out(std::uint32_t slot, Part part) { layers_[slot] &= ~(1U << part.layer); }

  // Each of these closes every open slot that is certainly on one side of the cut.
  /// For values in the order of these scores, which repeat if they are fewer than the slots.
  void narrow(const Scores& scores);
  /// For these values of the parts. Each is asked for once.
  void narrow(const std::function<Bounded(Part)>& value);
  /// For values between lower(slot) and upper(slot). The true value at the cut lies between the lower end at
  /// the cut and the upper end at the cut, as does any order statistic.
  template <class Lower, class Upper>
  void narrow(const Lower& lower, const Upper& upper) {
    const auto& least = lower(cut([&](std::uint32_t a, std::uint32_t b) { return lower(a) < lower(b); }));
    const auto& most = upper(cut([&](std::uint32_t a, std::uint32_t b) { return upper(a) < upper(b); }));
    close([&](std::uint32_t slot) { return upper(slot) < least; },
          [&](std::uint32_t slot) { return most < lower(slot); });
  }

 private:
  /// The open slot that gets the last place in this order.
  template <class Less>
  std::uint32_t cut(const Less& less) {
    if (places_ <= 2) return *std::ranges::min_element(open_, less);
    const auto last_place = open_.begin() + static_cast<std::ptrdiff_t>((places_ - 1) / 2);
    std::ranges::nth_element(open_, last_place, less);
    return *last_place;
  }

  template <class IsInside, class IsOutside>
  void close(const IsInside& is_inside, const IsOutside& is_outside) {
    std::erase_if(open_, [&](std::uint32_t slot) {
      if (is_outside(slot)) {
        sides_[slot] = Side::outside;
      } else if (is_inside(slot)) {
        sides_[slot] = Side::inside;
        places_ -= 2;
      }
      return sides_[slot] != Side::open;
    });
  }

  std::vector<std::size_t> periods_;
  std::size_t places_;
  std::vector<Side> sides_;
  std::vector<std::uint32_t> open_;
  std::vector<std::uint32_t> layers_;  // empty for one layer
};

}  // namespace randlat::fast
