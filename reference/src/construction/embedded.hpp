#pragma once

// One vector for every power n of a prime from a least one up to N. With y_n the greedy vector for n alone,
// the merit of z_s is the largest of the ratios C_s(z mod n)/C_s(y_n).
//
// Whether C_s is 0 depends on the weights alone, and then no z_s changes it: `Ties::ignores_component` has
// settled the case 0/0 before a ratio is asked for.

#include <memory>
#include <optional>
#include <vector>

#include "construction/merit.hpp"

namespace randlat::reference {

/// z modulo a divisor of N. Throws if a component becomes 0.
Lattice reduced(const Lattice& lattice, Residue divisor);

/// The space and the ties must outlive it. Cost: that of ranking twice at every n.
class EmbeddedMerit final : public Merit {
 public:
  /// Requires ascending powers of one prime.
  EmbeddedMerit(const Space& space, const std::vector<Residue>& moduli, Criterion criterion, Ties& ties,
                int threads);
  ~EmbeddedMerit() override;

  const SignClasses& classes() const override;
  Balls measure(const Lattice& prefix, std::span<const std::size_t> members, Bits bits) override;
  Tie tie(const Lattice& prefix, std::span<const std::size_t> members, Bits bits) override;
  std::vector<std::size_t> capped_steps() const override;

 private:
  class Level;
  struct Ratios;

  /// Nothing if the precision is too low to divide.
  std::optional<Ratios> ratios(const Lattice& prefix, std::span<const std::size_t> members, Bits bits);

  Ties& ties_;
  std::vector<std::unique_ptr<Level>> levels_;  // by ascending n
};

}  // namespace randlat::reference
