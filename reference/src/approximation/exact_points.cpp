#include "approximation/exact_points.hpp"

namespace randlat::reference {

Rational centred(const Rational& x) {
  Rational rest(numerator(x) % denominator(x), denominator(x));
  if (2 * rest >= 1) rest -= 1;
  if (2 * rest < -1) rest += 1;
  return rest;
}

ExactPoint lattice_point(const Design& design, std::size_t position) {
  const Residue modulus = design.lattice().modulus();
  const Residue k = static_cast<Residue>(position) % modulus;
  const std::vector<double>& shift = design.shifts()[position / static_cast<std::size_t>(modulus)];
  ExactPoint t(shift.begin(), shift.end());
  for (std::size_t j = 0; j < t.size(); ++j) {
    t[j] += Rational(k * design.lattice().z()[j] % modulus, modulus);
    if (t[j] >= 1) t[j] -= 1;
  }
  return t;
}

ExactPoint unit_point(const Domain& domain, std::span<const double> x) {
  ExactPoint u(x.begin(), x.end());
  for (std::size_t j = 0; j < u.size() && !domain.is_default(); ++j) {
    const Rational low(domain.variable(j).low);
    u[j] = (u[j] - low) / (Rational(domain.variable(j).high) - low);
  }
  return u;
}

}  // namespace randlat::reference
