#include "diagnosis/value_transform.hpp"

#include <cstdint>
#include <numbers>

#include "core/stop.hpp"
#include "randlat/reference.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::conformance {
namespace {

/// The reference's transform costs about as much as this many sums, once N is above that too.
constexpr int sums_per_transform = 256;

std::vector<std::complex<double>> transform_table(std::span<const double> values) {
  IndexSet residues;
  for (std::int32_t m = 1; m <= std::ssize(values) / 2; ++m)
    residues.add_pair(std::vector{FrequencyEntry{0, m}});
  const Design line(Space(1, Weights(Rational(1)), 1), Lattice(std::ssize(values), {1}), {0.0});
  const reference::Coefficients found = reference::coefficients(line, values, residues, 16);
  std::vector<std::complex<double>> table{to_double(found.mean.interval())};
  for (const reference::ComplexEnclosure& c : found.pairs) {
    check_stop_at(table.size());
    table.emplace_back(to_double(c.re.interval()), to_double(c.im.interval()));
  }
  return table;
}

}  // namespace

std::complex<double> root_of_unity(Residue m, Residue modulus) {
  return std::polar(1.0, -2 * std::numbers::pi * static_cast<double>(m) / static_cast<double>(modulus));
}

std::complex<double> ValueTransform::at(Residue m) {
  const Residue modulus = std::ssize(values_);
  if (table_.empty() && modulus > sums_per_transform && ++sums_ > sums_per_transform)
    table_ = transform_table(values_);
  if (!table_.empty()) {
    const bool is_mirrored = 2 * m > modulus;
    const std::complex<double> sum = table_[static_cast<std::size_t>(is_mirrored ? modulus - m : m)];
    return is_mirrored ? std::conj(sum) : sum;
  }
  std::complex<double> sum;
  for (std::size_t k = 0; k < values_.size(); ++k) {
    check_stop_at(k);
    sum += values_[k] * root_of_unity(static_cast<Residue>(k) * m % modulus, modulus);
  }
  return sum / static_cast<double>(modulus);
}

}  // namespace randlat::conformance
