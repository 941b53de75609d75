#include "reference/law/omega.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/guard.hpp"
#include "core/stop.hpp"
#include "core/work.hpp"
#include "randlat/analysis.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::reference {
namespace {

void require_entries(const Space& space, const Frequency& ell) {
  if (ell.size() != space.dimension()) {
    throw Error(
        fmt::format("ℓ has {} entries, but the space has dimension {}", ell.size(), space.dimension()));
  }
}

/// How many prefixes of length `last` + 1 have ℓ·z ≡ 0. `inverse` is 1/ℓ_last mod N, or 0 if there is none.
std::size_t count_dual_prefixes(const GeneratingVectors& part, const Frequency& ell, std::size_t last,
                                Residue inverse, std::vector<Residue>& sums) {
  const Residue modulus = part.modulus();
  sums.resize(part.prefix_count(last));
  sums[0] = 0;
  for (std::size_t s = 0; s < last; ++s) {  // from the back, so that a level may overwrite the one before
    const Residue entry = ell[s] % modulus;
    for (std::size_t index = part.prefix_count(s); index-- > 0;) {
      const Residue sum = sums[index];
      const std::span<const std::int32_t> values = part.successors(s, index);
      for (std::size_t i = 0; i < values.size(); ++i) {
        sums[index * values.size() + i] = (sum + entry * values[i]) % modulus;
      }
    }
  }
  std::size_t count = 0;
  for (std::size_t index = 0; index < sums.size(); ++index) {
    const std::span<const std::int32_t> values = part.successors(last, index);
    if (inverse == 0) {
      count += sums[index] == 0 ? values.size() : 0;
    } else {
      count += std::ranges::binary_search(values, (modulus - sums[index]) * inverse % modulus) ? 1 : 0;
    }
  }
  return count;
}

}  // namespace

Rational omega_by_definition(const Law& law, const Frequency& ell) {
  require_entries(law.space(), ell);
  Rational sum;
  law.for_each([&](const Lattice& lattice, const Rational& probability) {
    if (in_dual_lattice(lattice, ell)) sum += probability;
  });
  return sum;
}

std::size_t deciding_dimension(const Frequency& ell) {
  std::size_t dimension = ell.size();
  while (dimension > 1 && ell[dimension - 1] == 0) --dimension;
  return dimension;
}

Omega::Omega(const Law& law) : law_(&law), denominator_(1) {
  for (const GeneratingVectors& part : law.parts()) denominator_ = lcm(denominator_, Integer(part.size()));
  shares_.reserve(law.parts().size());
  for (const GeneratingVectors& part : law.parts()) shares_.push_back(denominator_ / part.size());
  denominator_ *= law.parts().size();
}

const std::vector<Residue>& Omega::inverses(std::int64_t value) {
  std::vector<Residue>& found = inverses_[value];
  if (found.empty()) {
    found.reserve(shares_.size());
    for (const GeneratingVectors& part : law_->parts()) {
      const Residue modulus = part.modulus();
      const Residue reduced = (value % modulus + modulus) % modulus;
      found.push_back(reduced == 0 ? 0 : power_mod(reduced, modulus - 2, modulus));
    }
  }
  return found;
}

const Integer& Omega::numerator(const Frequency& ell) {
  if (const auto found = known_.find(ell); found != known_.end()) return found->second;
  require_entries(law_->space(), ell);
  check_stop();
  const std::size_t last = deciding_dimension(ell) - 1;
  const Residue least = law_->parts().front().modulus();
  if (last == 0 && ell[0] != 0 && -least < ell[0] && ell[0] < least) return known_[ell];  // no N divides it
  const std::vector<Residue>& inverse = inverses(ell[last]);
  std::vector<Residue> sums;
  Integer sum;
  for (std::size_t i = 0; i < shares_.size(); ++i) {
    const GeneratingVectors& part = law_->parts()[i];
    const std::size_t count = count_dual_prefixes(part, ell, last, inverse[i], sums);
    mpz_addmul_ui(sum.backend().data(), shares_[i].backend().data(),
                  count * (part.size() / part.prefix_count(last + 1)));
  }
  return known_.emplace(ell, std::move(sum)).first->second;
}

Cost Omega::cost(double count) const {
  const std::size_t dimension = law_->space().dimension();
  double steps = 0;
  for (const GeneratingVectors& part : law_->parts()) {
    steps += static_cast<double>(part.prefix_count(dimension - 1) + dimension);
  }
  return {count * steps * omega_seconds_per_prefix,
          count * static_cast<double>(1024 + 64 * dimension + msb(denominator_)) / 8};
}

void Omega::require_values(double count) const {
  require_work(fmt::format("a table of up to {:.2g} values of ω", count), cost(count), {},
               "lower M, d, the weights or T");
}

Rational omega(const Space& space, const PointCount& points, const Selection& selection, const Frequency& ell,
               const Execution& execution) {
  return guarded([&]() -> Rational {
    require_entries(space, ell);
    if (const std::optional<Rational> value = omega_on_axis(points, ell)) return *value;
    require_paper_setting(space, points);
    Frequency head = ell;
    head.resize(deciding_dimension(ell));
    const Law law(space.prefix(head.size()), points, selection, execution);
    return Omega(law)(head);
  });
}

}  // namespace randlat::reference
