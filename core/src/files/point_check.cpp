#include "files/point_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace randlat::files {
namespace {

constexpr int fewest_point_digits = 3;

double circle_distance(double a, double b) { return std::abs(a - b - std::nearbyint(a - b)); }

double design_coordinate(const Design& design, std::size_t k, std::size_t j) {
  const Residue modulus = design.lattice().modulus();
  const Residue residue = static_cast<Residue>(k) * design.lattice().z()[j] % modulus;
  const double x = static_cast<double>(residue) / static_cast<double>(modulus) + design.shift()[j];
  return x - std::floor(x);
}

/// One unit in the last digit that the coordinates were saved with.
double point_tolerance(const Table& table, std::size_t dimension) {
  int digits = fewest_point_digits;
  bool all_single = true;
  for (std::size_t i = 0; i < std::min<std::size_t>(table.rows() * dimension, 1000); ++i) {
    const double x = table.at(i / dimension, i % dimension);
    all_single = all_single && std::abs(x) <= 1 && x == static_cast<float>(x);
    std::string shortest = fmt::format("{}", std::abs(x));
    shortest = shortest.substr(0, shortest.find('e'));
    std::erase(shortest, '.');
    shortest.erase(0, shortest.find_first_not_of('0'));
    digits = std::max(digits, static_cast<int>(shortest.size()));
  }
  // Single precision is written with up to 9 digits. Whoever forms k·z/N + Δ in doubles loses up to N·2^−52.
  const double rounding =
      all_single || digits <= 9 ? 0x1p-22 : 1e-12 + static_cast<double>(table.rows()) * 0x1p-51;
  return std::max(std::pow(10.0, -digits), rounding);
}

/// The first coordinate in which a row is not point k.
std::optional<std::size_t> first_mismatch(const Table& table, std::size_t row, const Design& design,
                                          std::size_t k, double tolerance) {
  for (std::size_t j = 0; j < design.lattice().dimension(); ++j) {
    if (circle_distance(table.at(row, j), design_coordinate(design, k, j)) > tolerance) return j;
  }
  return std::nullopt;
}

std::string explain_mismatch(const Table& table, std::size_t row, const Design& design, double tolerance) {
  for (std::size_t k = 0; k < table.rows(); ++k) {
    if (!first_mismatch(table, row, design, k, tolerance)) {
      return fmt::format(
          "this is point {} of the design, so the points are in another order: sort them as "
          "k = 0, 1, 2, …",
          k);
    }
  }
  bool same_steps = row == 0;
  for (std::size_t j = 0; same_steps && j < design.lattice().dimension(); ++j) {
    const double step = design_coordinate(design, 1, j) - design_coordinate(design, 0, j);
    same_steps = circle_distance(table.at(1, j) - table.at(0, j), step) <= 2 * tolerance;
  }
  if (same_steps) return "the points are those of another design, with the same lattice and another shift";
  return fmt::format("the points are those of another design, or changed, or rounded to fewer than {} digits",
                     fewest_point_digits);
}

}  // namespace

void require_design_points(const InputFile& file, const Table& table, const Design& design) {
  const double tolerance = point_tolerance(table, design.lattice().dimension());
  const std::size_t rows = table.rows();
  for (std::size_t k = 0; k < rows; ++k) {
    const std::optional<std::size_t> j = first_mismatch(table, k, design, k, tolerance);
    if (!j) continue;
    table.fail(file, k,
               fmt::format("x{} is {}, where point {} of the design has {}; {}", *j + 1, table.at(k, *j), k,
                           design_coordinate(design, k, *j), explain_mismatch(table, k, design, tolerance)));
  }
}

}  // namespace randlat::files
