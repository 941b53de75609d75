#include "law/aliasing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/stop.hpp"
#include "core/work.hpp"
#include "reference/lattice/dual_lattice.hpp"

namespace randlat::reference {
namespace {

AliasingSums::Route cheaper_route(const Law& law) {
  const std::size_t dimension = law.space().dimension();
  const double bytes = static_cast<double>(law.size()) * (4 * static_cast<double>(law.points().max_points()) +
                                                          8 * static_cast<double>(dimension) + 100);
  return dimension >= 4 && law.parts().back().successors(1, 0).size() <= 8 && bytes <= 1 << 28
             ? AliasingSums::Route::by_residues
             : AliasingSums::Route::by_omega;
}

}  // namespace

AliasingSums::AliasingSums(Omega& omega) : AliasingSums(omega, cheaper_route(omega.law())) {}

AliasingSums::AliasingSums(Omega& omega, Route route) : omega_(&omega) {
  if (route == Route::by_omega) return;
  for (const GeneratingVectors& part : omega.law().parts()) {
    std::vector<std::uint32_t> only_zero(static_cast<std::size_t>(part.modulus()));
    only_zero[0] = 1;
    std::vector<Residues>& tables = residues_.emplace_back();
    for (std::size_t i = 0; i < part.size(); ++i) tables.push_back({part.lattice(i), only_zero});
  }
}

void AliasingSums::add_pair(FrequencyView h) {
  check_stop();
  members_.add_pair(h);
  for (std::vector<Residues>& tables : residues_) {
    for (auto& [lattice, counts] : tables) {
      const auto plus = static_cast<std::size_t>(residue(lattice, h));
      ++counts[plus];
      ++counts[plus == 0 ? 0 : counts.size() - plus];
    }
  }
}

const Integer& AliasingSums::update(Sum& sum, FrequencyView k) {
  if (!residues_.empty()) {
    sum.numerator = 0;
    for (const std::vector<Residues>& tables : residues_) {
      std::uint64_t count = 0;
      for (const auto& [lattice, counts] : tables)
        count += counts[static_cast<std::size_t>(residue(lattice, k))];
      sum.numerator += omega_->denominator() / (residues_.size() * tables.size()) * count;
    }
    return sum.numerator;
  }
  const Frequency dense = to_dense(k, omega_->law().space().dimension());
  Frequency ell;
  const auto add = [&](FrequencyView h, std::int64_t sign) {
    ell = dense;
    for (const auto [coordinate, value] : h) ell[coordinate] += sign * value;
    const auto first = std::ranges::find_if(ell, [](std::int64_t entry) { return entry != 0; });
    if (first != ell.end() && *first < 0) {  // ω is even: one sign is enough to keep
      for (std::int64_t& entry : ell) entry = -entry;
    }
    sum.numerator += omega_->numerator(ell);
  };
  if (sum.counted == 0) add({}, 1);
  for (std::size_t i = std::max<std::size_t>(sum.counted, 1) - 1; i < members_.pair_count(); ++i) {
    check_stop_at(i);
    add(members_.pair(i), 1);
    add(members_.pair(i), -1);
  }
  sum.counted = members_.pair_count() + 1;
  return sum.numerator;
}

void AliasingSums::require_sums(double count, double differences) const {
  const Law& law = omega_->law();
  const auto size = static_cast<double>(members_.size());
  const auto dimension = static_cast<double>(law.space().dimension());
  Cost cost{count * (1e-5 + 1e-7 * static_cast<double>(law.size()))};
  if (residues_.empty()) {
    const double unlike = dimension == 1 ? count + size : count * size / (dimension == 2 ? 16 : 2);
    cost = omega_->cost(std::min(differences, unlike));
    cost.seconds += count * size * (6e-8 + 5e-9 * dimension);
  }
  cost.bytes += 500 * count;
  require_work(fmt::format("the aliasing of {:.2g} frequencies onto {:.2g}", count, size), cost, {},
               "lower M, d, the weights or T");
}

}  // namespace randlat::reference
