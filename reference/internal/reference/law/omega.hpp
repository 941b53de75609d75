#pragma once

// ω(ℓ) of Section 4.2: the probability that ℓ lies in the dual lattice.

#include <boost/container_hash/hash.hpp>
#include <optional>
#include <unordered_map>

#include "reference/lattice/decay.hpp"
#include "reference/law/law.hpp"

namespace randlat::reference {

/// The definition. Cost: O(d) a lattice.
Rational omega_by_definition(const Law& law, const Frequency& ell);

/// The number of coordinates that ω(ℓ) depends on: up to the last nonzero entry, and at least 1.
std::size_t deciding_dimension(const Frequency& ell);

/// ω(ℓ) for an ℓ with at most one nonzero entry, and else nothing. It is the probability that N divides that
/// entry, and needs no law. Cost: O(M^{3/4} + min(M, √|ℓ|)).
std::optional<Rational> omega_on_axis(const PointCount& points, const Frequency& ell);

/// About what one value of `Omega` costs for each prefix of the law.
inline constexpr double omega_seconds_per_prefix = 5e-8;

/// ω of one law, which must outlive it. After a prefix, ℓ·z ≡ 0 leaves one value for the last z_s with
/// ℓ_s ≠ 0, so the cost is one look-up a prefix. Values are kept. For one thread at a time.
class Omega {
 public:
  explicit Omega(const Law& law);
  explicit Omega(Law&& law) = delete;

  const Law& law() const { return *law_; }
  Rational operator()(const Frequency& ell) { return {numerator(ell), denominator_}; }

  /// ω(ℓ) = numerator(ℓ)/denominator(), with one denominator for all ℓ.
  const Integer& numerator(const Frequency& ell);
  const Integer& denominator() const { return denominator_; }

  /// Of so many new values.
  Cost cost(double count) const;
  /// `require_work` for them.
  void require_values(double count) const;

 private:
  const std::vector<Residue>& inverses(std::int64_t value);

  const Law* law_;
  Integer denominator_;
  std::vector<Integer> shares_;  // the numerator of one lattice, for each N
  std::unordered_map<std::int64_t, std::vector<Residue>> inverses_;
  std::unordered_map<Frequency, Integer, boost::hash<Frequency>> known_;
};

}  // namespace randlat::reference
