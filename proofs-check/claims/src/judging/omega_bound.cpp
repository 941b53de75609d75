#include "judging/omega_bound.hpp"

#include <algorithm>
#include <numeric>

#include "reference/bounds/bounds.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {

std::vector<Frequency> probe_frequencies(const Instance& instance, const reference::Law& law) {
  if (instance.ell) return {*instance.ell};
  const std::size_t dimension = instance.space.dimension();
  const Frequency zero(dimension);
  std::vector<Frequency> probes;
  Frequency radii = zero;
  std::fill_n(radii.begin(), std::min<std::size_t>(dimension, 4), dimension <= 2 ? 6 : 2);
  reference::for_each_in_box(radii, [&](const Frequency& ell) {
    if (ell > zero) probes.push_back(ell);  // ω(−ℓ) = ω(ℓ)
  });
  RandomStream stream = side_stream(instance);
  std::int64_t product = 1;
  for (const reference::GeneratingVectors& part : law.parts()) {
    if (product > (std::int64_t{1} << 30) / part.modulus()) break;
    product *= part.modulus();
    Frequency multiple = zero;
    multiple.back() = product;
    probes.push_back(multiple);
    multiple.front() = part.modulus();
    probes.push_back(multiple);
    const Frequency dual = draw_dual_vector(stream, part.lattice(stream.below(part.size())));
    if (dual != zero) probes.push_back(dual);
  }
  return probes;
}

void check_omega_bound(reference::Omega& omega, const std::vector<Frequency>& frequencies,
                       Findings& findings) {
  const reference::Law& law = omega.law();
  const Rational tau = *law.selection().tau();
  const Residue max_points = law.points().max_points();
  const Rational share = tau * ((max_points + 1) / 2);
  const Integer least_set_size = (numerator(share) + denominator(share) - 1) / denominator(share);
  for (const Frequency& ell : frequencies) {
    std::int64_t norm = 0;
    std::int64_t divisor = 0;
    for (const std::int64_t entry : ell) {
      norm = std::max(norm, std::abs(entry));
      divisor = std::gcd(divisor, entry);
    }
    const auto dividing = std::ranges::count_if(
        law.parts(), [&](const reference::GeneratingVectors& part) { return divisor % part.modulus() == 0; });
    const Rational value = omega(ell);
    const Interval bound =
        reference::omega_constant() * log(Interval(norm, findings.bits()) + 1) / (tau * max_points);
    findings.at_most(omega_bound_step.id, Interval(value, findings.bits()), bound, describe("ℓ", ell));
    findings.at_most(omega_count_step.id, value,
                     Rational(dividing, std::ssize(law.parts())) + Rational(Integer(1), least_set_size),
                     describe("ℓ", ell));
  }
}

}  // namespace randlat::proofs
