#pragma once

#include <span>
#include <string>
#include <string_view>

#include "claims/judging/claim.hpp"
#include "claims/judging/outcome.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::proofs {

using reference::Bits;
using reference::Interval;

/// The sides of an identity must be known to so many digits.
inline constexpr int identity_digits = 20;

/// Collects the comparisons of one claim on one instance at one precision, and keeps the tightest of each
/// step. `where` says where in the instance a comparison is made.
class Findings {
 public:
  Findings(std::span<const Step> steps, int digits, int threads = 1);

  /// What to ask of the reference for a side of an inequality, in digits or in bits.
  int digits() const { return digits_; }
  Bits rough_bits() const;
  /// The working precision: enough for an identity.
  Bits bits() const;
  Execution execution() const { return Execution{threads_}; }

  /// left ≤ right. Where equality is attained, the sides must be points: compare rationals instead.
  void at_most(std::string_view step, const Interval& left, const Interval& right, std::string where = {});
  void at_most(std::string_view step, const Rational& left, const Rational& right, std::string where = {});
  /// left = right, to identity_digits of their size, or of `scale` if that is larger.
  void equal(std::string_view step, const Interval& left, const Interval& right, std::string where = {},
             const Interval& scale = {});
  void equal(std::string_view step, const Rational& left, const Rational& right, std::string where = {});
  /// A comparison that the claim has decided itself.
  void decided(std::string_view step, Verdict verdict, const Interval& left, const Interval& right,
               std::string where = {});
  /// A statement without sides, decided exactly.
  void expect(std::string_view step, bool truth, std::string where = {});

  /// Why the step is not judged here.
  void skip(std::string_view step, std::string why);
  /// A hypothesis of the whole claim turned out not to be met.
  void unmet(std::string hypothesis) { unmet_ = std::move(hypothesis); }
  void report(const std::string& name, Figure figure) { figures_[name] = std::move(figure); }

  Outcome outcome() const;

 private:
  void record(std::string_view step, Observation observation);

  std::span<const Step> steps_;
  int digits_;
  int threads_;
  std::vector<Observation> tightest_;
  std::map<std::string, Figure> figures_;
  std::string unmet_;
};

/// Such as "ℓ = (1, -2)".
std::string describe(std::string_view name, std::span<const std::int64_t> frequency);

}  // namespace randlat::proofs
