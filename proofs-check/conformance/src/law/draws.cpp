#include "conformance/draws.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/limits.hpp"
#include "core/stop.hpp"
#include "randlat/error.hpp"

namespace randlat::conformance {

void Draws::add(Residue modulus, std::span<const Residue> z, std::span<const double> shift,
                std::size_t line) {
  if (size() == 0) {
    limits::require_dimension(z.size());
    dimension_ = z.size();
  }
  if (z.size() != dimension_) {
    throw Error(fmt::format("z has {} entries, and that of the first draw has {}", z.size(), dimension_));
  }
  if (shift.size() != dimension_) {
    throw Error(fmt::format("the shift has {} entries, and z has {}", shift.size(), dimension_));
  }
  if (!std::ranges::all_of(shift, [](double x) { return std::isfinite(x); })) {
    throw Error("the shift must be finite");
  }
  check_stop_at(size());
  moduli_.push_back(modulus);
  z_.insert(z_.end(), z.begin(), z.end());
  shifts_.insert(shifts_.end(), shift.begin(), shift.end());
  lines_.push_back(line);
}

void Draws::add_row(std::span<const double> row, std::size_t line) {
  if (row.size() < 3 || row.size() % 2 == 0) {
    throw Error(fmt::format("there are {} numbers, and a draw has 2d + 1: N, z and the shift", row.size()));
  }
  const std::size_t dimension = row.size() / 2;
  std::vector<Residue> integers(dimension + 1);
  for (std::size_t j = 0; j <= dimension; ++j) {
    if (row[j] != std::floor(row[j]) || std::abs(row[j]) > 0x1p53) {
      throw Error(fmt::format("{} is {}, and must be an integer: the columns are N, z and the shift",
                              j == 0 ? "N" : fmt::format("z_{}", j), row[j]));
    }
    integers[j] = static_cast<Residue>(row[j]);
  }
  add(integers[0], std::span(integers).subspan(1), row.last(dimension), line);
}

std::string Draws::name(std::size_t i) const {
  return fmt::format("draw {}{}", i + 1, lines_[i] == 0 ? "" : fmt::format(" (line {})", lines_[i]));
}

Draws draws_of_rows(std::span<const double> entries, std::size_t columns) {
  Draws draws;
  try {
    for (; !entries.empty(); entries = entries.subspan(columns)) draws.add_row(entries.first(columns));
  } catch (const Error& error) {
    throw Error(fmt::format("draw {}: {}", draws.size() + 1, error.what()));
  }
  return draws;
}

}  // namespace randlat::conformance
