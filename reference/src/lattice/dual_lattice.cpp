#include "reference/lattice/dual_lattice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/guard.hpp"
#include "core/stop.hpp"
#include "core/work.hpp"
#include "randlat/reference.hpp"

namespace randlat::reference {

Residue residue(const Lattice& lattice, const Frequency& h) {
  if (h.size() != lattice.dimension()) {
    throw Error(fmt::format("the frequency has {} entries and z has {}: they must agree", h.size(),
                            lattice.dimension()));
  }
  const Residue modulus = lattice.modulus();
  Residue sum = 0;
  for (std::size_t j = 0; j < h.size(); ++j) sum = (sum + h[j] % modulus * lattice.z()[j]) % modulus;
  return (sum + modulus) % modulus;
}

Residue residue(const Lattice& lattice, FrequencyView h) {
  const Residue modulus = lattice.modulus();
  Residue sum = 0;
  for (const auto [coordinate, value] : h) {
    if (coordinate >= lattice.dimension()) {
      throw Error(fmt::format("a frequency has coordinate {}, but z has only {}", coordinate + 1,
                              lattice.dimension()));
    }
    sum = (sum + value * lattice.z()[coordinate]) % modulus;
  }
  return (sum + modulus) % modulus;
}

bool in_dual_lattice(const Lattice& lattice, const Frequency& h) { return residue(lattice, h) == 0; }

void for_each_in_box(const Frequency& radii, const std::function<void(const Frequency&)>& visit) {
  if (std::ranges::any_of(radii, [](std::int64_t radius) { return radius < 0; })) {
    throw Error("the radius of a box must not be negative");
  }
  Frequency h = radii;
  for (std::int64_t& entry : h) entry = -entry;
  while (true) {
    check_stop();
    visit(h);
    std::size_t j = h.size();
    for (; j > 0 && h[j - 1] == radii[j - 1]; --j) h[j - 1] = -radii[j - 1];
    if (j == 0) return;
    ++h[j - 1];
  }
}

std::vector<Frequency> dual_vectors(const Lattice& lattice, std::int64_t radius) {
  const auto dimension = static_cast<double>(lattice.dimension());
  const double box = std::pow(2 * static_cast<double>(radius) + 1, dimension);
  const double bytes = box / static_cast<double>(lattice.modulus()) * (64 + 8 * dimension);
  require_work("searching this box", {box * dimension * 2e-8, bytes}, {}, "take a smaller radius");
  std::vector<Frequency> vectors;
  for_each_in_box(Frequency(lattice.dimension(), radius), [&](const Frequency& h) {
    if (in_dual_lattice(lattice, h)) vectors.push_back(h);
  });
  return vectors;
}

Complex character_sum(const Lattice& lattice, const Frequency& h, Bits bits) {
  const Residue modulus = lattice.modulus();
  const Residue step = residue(lattice, h);  // h·x_k ≡ k·(h·z)/N modulo 1
  Complex sum;
  for (Residue k = 0; k < modulus; ++k) sum = sum + phase(Rational(k * step % modulus, modulus), bits);
  return {sum.re / modulus, sum.im / modulus};
}

std::size_t collisions(const Lattice& lattice, const IndexSet& frequencies) {
  return guarded([&] {
    std::vector<Residue> residues{0};
    residues.reserve(frequencies.size());
    for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
      const Residue m = residue(lattice, frequencies.pair(i));
      residues.push_back(m);
      residues.push_back((lattice.modulus() - m) % lattice.modulus());
    }
    std::ranges::sort(residues);
    return std::ranges::unique(residues).size();  // the entries that repeat
  });
}

}  // namespace randlat::reference
