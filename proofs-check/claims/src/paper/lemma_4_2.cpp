// Lemma 4.2: the error averaged over the shift, and the bound on the worst-case RMSE.

#include <algorithm>
#include <set>

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "reference/approximation/fit.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {
namespace {

using reference::Complex;
/// The coefficients of a real trigonometric polynomial.
using Polynomial = std::map<Frequency, Complex>;

Frequency negated(const Frequency& h) { return combined(Frequency(h.size()), -1, h); }

/// Terms within A, their aliases, and one anywhere. The coefficients are small Gaussian integers.
Polynomial draw_aliasing_polynomial(RandomStream& stream, const Lattice& lattice,
                                    const std::vector<Frequency>& index_set, Bits bits) {
  const Frequency& h = index_set[stream.below(index_set.size())];
  const Frequency ell = draw_dual_vector(stream, lattice);
  Polynomial f;
  for (const Frequency& k : {index_set.front(), h, combined(h, 1, ell), combined(h, -1, ell), ell,
                             draw_frequency(stream, ell.size(), 3)}) {
    const Complex c{Interval(draw_between(stream, 1, 5), bits), Interval(draw_between(stream, -5, 5), bits)};
    f[k] = f[k] + c;
    f[negated(k)] = f[negated(k)] + conj(c);
  }
  return f;
}

/// A lattice of shifts that gives each frequency of f a residue of its own. The error² is a trigonometric
/// polynomial in Δ whose frequencies are their differences, so its mean over that lattice is its integral.
Lattice draw_separating_grid(RandomStream& stream, const Polynomial& f) {
  for (Residue size = std::ssize(f) + 1;; ++size) {
    for (int attempt = 0; attempt < 8; ++attempt) {
      std::vector<Residue> z(f.begin()->first.size());
      for (Residue& entry : z) entry = draw_between(stream, 1, size - 1);
      Lattice grid(size, std::move(z));
      std::set<Residue> residues;
      for (const auto& [k, c] : f) residues.insert(reference::residue(grid, k));
      if (residues.size() == f.size()) return grid;
    }
  }
}

Complex phase_at_shift(const Frequency& k, const std::vector<Rational>& shift, Bits bits) {
  Rational turns = 0;
  for (std::size_t j = 0; j < k.size(); ++j) turns += shift[j] * k[j];
  return reference::phase(turns, bits);
}

/// f̂(h) − f̂_{N,z,Δ}(h) for each h ∈ A, from the values of f on the shifted lattice.
Polynomial coefficient_errors(const Polynomial& f, const Lattice& lattice, const std::vector<Rational>& shift,
                              const IndexSet& index_set, Bits bits) {
  std::vector<Interval> values(static_cast<std::size_t>(lattice.modulus()));
  for (const auto& [k, c] : f) {
    if (k < negated(k)) continue;  // the conjugate of another term
    const Complex start = c * phase_at_shift(k, shift, bits) * Interval(k == negated(k) ? 1 : 2, bits);
    const Rational turns(reference::residue(lattice, k), lattice.modulus());
    for (std::size_t n = 0; n < values.size(); ++n)
      values[n] += (start * reference::phase(turns * n, bits)).re;
  }
  const reference::Spectrum estimate =
      estimate_spectrum(lattice, shift, values, index_set, bits, Execution{1});
  Polynomial errors;
  const auto add = [&](const Frequency& h, const Complex& value) {
    errors[h] = (f.contains(h) ? f.at(h) : Complex{}) - value;
  };
  add(Frequency(shift.size()), {estimate.mean, Interval()});
  for (std::size_t i = 0; i < index_set.pair_count(); ++i) {
    const Frequency h = reference::to_dense(index_set.pair(i), shift.size());
    add(h, estimate.pairs[i]);
    add(negated(h), conj(estimate.pairs[i]));
  }
  return errors;
}

/// f̂(h) − f̂_{N,z,Δ}(h) = sign·Σ_{ℓ∈dual∖0} f̂(h+ℓ)·e^{2πiℓ·Δ}.
void check_aliasing_sum(const Polynomial& f, const Lattice& lattice, const std::vector<Rational>& shift,
                        const Polynomial& errors, int sign, Findings& findings,
                        const std::string& where = {}) {
  const Interval one(1, findings.bits());
  for (const auto& [h, error] : errors) {
    Complex sum;
    for (const auto& [k, c] : f) {
      const Frequency ell = combined(k, -1, h);
      if (k != h && reference::in_dual_lattice(lattice, ell))
        sum = sum + c * phase_at_shift(ell, shift, findings.bits());
    }
    findings.equal("aliasing", error.re, sign * one * sum.re, where + describe("h", h), one);
    findings.equal("aliasing", error.im, sign * one * sum.im, where + describe("h", h), one);
  }
}

void check_shift_average(const Instance& instance, const IndexSet& index_set, Findings& findings) {
  const Lattice lattice = lattice_of(instance, findings.execution());
  const std::vector<Frequency> frequencies = reference::all_frequencies(index_set, lattice.dimension());
  RandomStream stream = side_stream(instance);
  const Polynomial f = draw_aliasing_polynomial(stream, lattice, frequencies, findings.bits());
  Interval truncation;
  Interval aliasing;
  for (const auto& [k, c] : f) {
    if (std::ranges::find(frequencies, k) == frequencies.end()) truncation += norm(c);
    for (const Frequency& h : frequencies) {
      if (k != h && reference::in_dual_lattice(lattice, combined(k, -1, h))) aliasing += norm(c);
    }
  }
  const Lattice grid = draw_separating_grid(stream, f);
  Interval total;
  for (Residue i = 0; i < grid.modulus(); ++i) {
    std::vector<Rational> shift;
    shift.reserve(grid.dimension());
    for (const Residue z : grid.z()) shift.emplace_back(i * z % grid.modulus(), grid.modulus());
    const Polynomial errors = coefficient_errors(f, lattice, shift, index_set, findings.bits());
    if (i == 1) check_aliasing_sum(f, lattice, shift, errors, -1, findings);
    total += truncation;
    for (const auto& [h, error] : errors) total += norm(error);
  }
  findings.equal("shift-average", total / grid.modulus(), truncation + aliasing, {},
                 Interval(1, findings.bits()));
}

void check_bound_on_rmse(const Instance& instance, const IndexSet& index_set, Findings& findings) {
  const Space& space = instance.space;
  const reference::Law law = law_of(instance, instance.selection.criterion(), findings.execution());
  reference::Omega omega(law);
  const std::vector<Frequency> frequencies = reference::all_frequencies(index_set, space.dimension());
  const reference::WorstCase worst = worst_case_rmse(omega, index_set);
  std::vector<Power> terms = aliasing_suprema(omega, frequencies);
  const IndexSet longer = reference::first_pairs(space, index_set.pair_count() + 1);
  if (longer.pair_count() == 0) terms.push_back({.factor = 0});
  if (longer.pair_count() > 0) {
    terms.push_back(over_r_squared(
        1, space, reference::to_dense(longer.pair(index_set.pair_count()), space.dimension())));
  }
  const Interval left(worst.squared_rmse, findings.bits());
  const Interval right = sum_of(terms, findings.bits());
  const Frequency& k = worst.frequency;
  if (!overlap(left, right) || is_zero(left)) {
    findings.at_most("bound", left, right, describe("k", k));
    return;
  }

  // Equality is attained where one k gives every supremum. The left side is c(k)/r(k)², a sum with one term
  // for each supremum, and those terms can be compared exactly.
  Rational factor = std::ranges::find(frequencies, k) == frequencies.end() ? 1 : 0;
  bool termwise = power_at_most(over_r_squared(factor, space, k), terms.back());
  for (std::size_t i = 0; i < frequencies.size(); ++i) {
    const Rational share = frequencies[i] == k ? 0 : omega(combined(k, -1, frequencies[i]));
    termwise = termwise && power_at_most(over_r_squared(share, space, k), terms[i]);
    factor += share;
  }
  termwise = termwise && power_at_most(worst.squared_rmse, over_r_squared(factor, space, k));
  findings.decided("bound", termwise ? Verdict::holds : Verdict::undecided, left, right, describe("k", k));
}

void check_lemma_4_2(const Instance& instance, Findings& findings) {
  const IndexSet index_set = reference::index_set(instance.space, threshold_of(instance));
  check_bound_on_rmse(instance, index_set, findings);
  if (instance.max_points <= 2048) {
    check_shift_average(instance, index_set, findings);
    return;
  }
  for (const std::string_view step : {"shift-average", "aliasing"})
    findings.skip(step, "left out above M = 2048: each shift costs O(M²)");
}

void refute_printed_aliasing_sign(Findings& findings) {
  const Complex one{Interval(1, findings.bits()), Interval()};
  const Polynomial f = {{{-5}, one}, {{5}, one}};
  const Lattice lattice(5, {1});
  const std::vector<Rational> shift = {0};
  check_aliasing_sum(f, lattice, shift, coefficient_errors(f, lattice, shift, {}, findings.bits()), 1,
                     findings, "f = 2cos(10πx), N = 5, Δ = 0, ");
}

}  // namespace

Claim lemma_4_2() {
  return {.id = "lemma-4.2",
          .steps = {{"bound", "RMSE² ≤ sup_{h∉A} 1/r(h)² + Σ_{h∈A} sup_{ℓ≠0} ω(ℓ)/r(h+ℓ)²"},
                    {"aliasing", "f̂(h) − f̂_{N,z,Δ}(h) = −Σ_{ℓ∈dual∖0} f̂(h+ℓ)·e^{2πiℓ·Δ} (corrected)"},
                    {"shift-average", "∫ error² dΔ = Σ_{h∉A} |f̂(h)|² + Σ_{h∈A} Σ_{ℓ∈dual∖0} |f̂(h+ℓ)|²"}},
          .hypotheses = {needs::prime_modulus, needs::threshold},
          .check = check_lemma_4_2,
          .domain = {.max_points = {40, 48, 20}, .uses_index_set = true},
          .require_feasible = require_rmse_in_reach,
          .errata = {{{"aliasing", "f̂(h) − f̂_{N,z,Δ}(h) = Σ_{ℓ∈dual∖0} f̂(h+ℓ)·e^{2πiℓ·Δ}"},
                      "the sum has a minus sign; it is squared at once",
                      refute_printed_aliasing_sign}}};
}

}  // namespace randlat::proofs
