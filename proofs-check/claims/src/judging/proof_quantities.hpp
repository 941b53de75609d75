#pragma once

// Terms that the proofs of several claims use.

#include <functional>

#include "judging/findings.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/law/omega.hpp"

namespace randlat::proofs {

using reference::Frequency;

/// A step that runs through all N − 1 values of z_s costs O(sN²). It is judged for s up to this.
inline std::size_t exhaustive_depth(Residue modulus) { return static_cast<std::size_t>(4096 / modulus); }
inline constexpr std::string_view exhaustive_step_left_out = "left out where s·N > 4096: it costs O(sN²)";

/// γ_j^power. Coordinates count from 0.
Interval weight_power(const Space& space, std::size_t coordinate, const Rational& power, Bits bits);
/// Σ_j γ_j^power.
Interval weight_sum(const Space& space, const Rational& power, Bits bits);
/// γ_j^{1/λ}·ζ(α/λ).
Interval weighted_zeta(const Space& space, std::size_t coordinate, const Rational& lambda, Bits bits);
/// Σ_h r(h)^{−1/λ} = Π_j (1 + 2·γ_j^{1/λ}·ζ(α/λ)).
Interval total_mass(const Space& space, const Rational& lambda, Bits bits);
/// Π_j max(1, 2^β·γ_j^{β/α}).
Interval product_of_maxima(const Space& space, const Rational& beta, Bits bits);
Interval power_of_two(const Rational& exponent, Bits bits);

/// R² and H_M, to the digits of the findings.
Interval squared_criterion(const Space& space, const Lattice& lattice, const Findings& findings);
Interval h_m_of(const Instance& instance, const Findings& findings);

/// Such as "λ = 0.75, β = 1".
std::string describe(const reference::FreeParameters& at);

/// x + sign·y.
Frequency combined(Frequency x, int sign, const Frequency& y);
/// factor/r(h)², exactly. Requires r(h) < ∞.
Power over_r_squared(const Rational& factor, const Space& space, const Frequency& h);
/// Whether x ≤ y, decided exactly. Either may be 0.
bool power_at_most(const Power& x, const Power& y);

/// The law of the instance under a criterion.
reference::Law law_of(const Instance& instance, Criterion criterion, const Execution& execution);
/// Throws if enumerating the instance's law would take days.
void require_enumerable_law(const Instance& instance);
/// The same, with the search for the worst-case RMSE on the instance's A(T).
void require_rmse_in_reach(const Instance& instance);
/// `require_work` for work whose seconds follow from N and d.
void require_in_reach(const Instance& instance, std::string_view work,
                      const std::function<double(Residue modulus, double dimension)>& seconds);
/// Throws if `work`, which sums over the residue classes in O(dN²), would take days.
void require_class_sums_in_reach(const Instance& instance, std::string_view work);
/// Throws if summing R_s anew for each s, in O(d²N), would take days.
void require_prefixes_in_reach(const Instance& instance);

/// Σ_{h≠0,−n} |h·(h+n)|^−s for n ≥ 0 and s > 1, from so many terms on each side and bounds on the rest.
Interval shifted_product_sum(const Rational& s, std::int64_t n, std::int64_t terms, Bits bits);

/// sup_{ℓ≠0} ω(ℓ)/r(h+ℓ)² for each h, exactly: the terms of B_M² in Lemma 4.2 and Theorem 4.5.
std::vector<Power> aliasing_suprema(reference::Omega& omega, const std::vector<Frequency>& frequencies);
Interval sum_of(const std::vector<Power>& terms, Bits bits);

}  // namespace randlat::proofs
