#include "files/values/point_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/integer/mod_inverse.hpp>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/stop.hpp"

namespace randlat::files {
namespace {

constexpr int fewest_point_digits = 3;

double circle_distance(double a, double b) { return std::abs(a - b - std::nearbyint(a - b)); }

/// One unit in the last digit that the coordinates were saved with.
double point_tolerance(const Table& table, const std::vector<std::size_t>& columns, Residue modulus) {
  int digits = fewest_point_digits;
  bool all_single = true;
  for (std::size_t i = 0; i < std::min<std::size_t>(table.rows() * columns.size(), 1000); ++i) {
    const double x = table.at(i / columns.size(), columns[i % columns.size()]);
    all_single = all_single && std::abs(x) <= 1 && x == static_cast<float>(x);
    std::string shortest = fmt::format("{}", std::abs(x));
    shortest = shortest.substr(0, shortest.find('e'));
    std::erase(shortest, '.');
    shortest.erase(0, shortest.find_first_not_of('0'));
    digits = std::max(digits, static_cast<int>(shortest.size()));
  }
  // Single precision is written with up to 9 digits. Whoever forms k·z/N + Δ in doubles loses up to N·2^−52.
  const double rounding =
      all_single || digits <= 9 ? 0x1p-22 : 1e-12 + static_cast<double>(modulus) * 0x1p-51;
  return std::max(std::pow(10.0, -digits), rounding);
}

}  // namespace

PointCheck::PointCheck(const Table& table, std::vector<std::size_t> columns, const Design& design,
                       PointOrder order, const std::vector<RowKey>& keys)
    : table_(&table),
      columns_(std::move(columns)),
      design_(&design),
      k_at_(design.lattice().modulus(), order),
      tolerance_(point_tolerance(table, columns_, design.lattice().modulus())),
      distinct_(count()) {
  for (const RowKey& key : keys) {
    if (key.fit != RowKey::Fit::exact) continue;
    places_ = unless_in_order(key.places());
    if (bears_out(places_)) return;
  }
  places_.clear();
  if (!bears_out(places_)) find_nearest_points();
}

double PointCheck::coordinate(Residue k, std::size_t j) const {
  const Residue modulus = design_->lattice().modulus();
  return shifted_coordinate(k * design_->lattice().z()[j] % modulus, modulus, design_->shift()[j]);
}

double PointCheck::distance(std::size_t row, Residue k) const {
  double largest = 0;
  for (std::size_t j = 0; j < columns_.size() && largest <= tolerance_; ++j)
    largest = std::max(largest, circle_distance(table_->at(row, columns_[j]), coordinate(k, j)));
  return largest;
}

bool PointCheck::bears_out(const Places& places) const {
  if (table_->rows() != count()) return false;
  for (std::size_t row = 0; row < count(); ++row) {
    if (distance(row, k_at_(static_cast<Residue>(places.empty() ? row : places[row]))) > tolerance_)
      return false;
  }
  return true;
}

// Coordinate j takes the n = N/gcd(z_j, N) values Δ_j + r/n, and r gives k modulo n. Two points that round to
// the same row come out as one point twice, so a complete result is the right one.
void PointCheck::find_nearest_points() {
  const Residue modulus = design_->lattice().modulus();
  const std::vector<Residue>& z = design_->lattice().z();
  const auto finest =
      std::ranges::min_element(z, {}, [&](Residue entry) { return std::gcd(entry, modulus); });
  const auto j = static_cast<std::size_t>(finest - z.begin());
  const Residue n = modulus / std::gcd(*finest, modulus);
  const Residue inverse = boost::integer::mod_inverse(*finest / (modulus / n), n);
  const double reach = tolerance_ * static_cast<double>(n) + 1e-3;

  std::vector<bool> seen(count());
  distinct_ = 0;
  // The search stops once the rows cannot resemble the design.
  for (std::size_t row = 0; row < table_->rows() && places_.size() - distinct_ <= 2 + table_->rows() / 2;
       ++row) {
    check_stop_at(row);
    const double centre =
        (std::fmod(table_->at(row, columns_[j]), 1.0) + 3 - design_->shift()[j]) * static_cast<double>(n);
    std::optional<Residue> nearest;
    double least = tolerance_;
    for (auto r = static_cast<Residue>(std::ceil(centre - reach)); static_cast<double>(r) <= centre + reach;
         ++r) {
      for (Residue k = r % n * inverse % n; k < modulus; k += n) {
        if (const double found = distance(row, k); found <= least) {
          least = found;
          nearest = k;
        }
      }
    }
    if (!nearest && !stray_) stray_ = row;
    places_.push_back(static_cast<std::size_t>(k_at_(nearest.value_or(0))));
    if (!nearest || seen[places_.back()]) continue;
    seen[places_.back()] = true;
    ++distinct_;
  }
}

bool PointCheck::has_lattice_steps() const {
  bool same = table_->rows() > 1;
  for (std::size_t row = 1; row < std::min({table_->rows(), count(), std::size_t{8}}); ++row) {
    for (std::size_t j = 0; same && j < columns_.size(); ++j) {
      const double step = coordinate(k_at_(static_cast<Residue>(row)), j) - coordinate(0, j);
      same =
          circle_distance(table_->at(row, columns_[j]) - table_->at(0, columns_[j]), step) <= 2 * tolerance_;
    }
  }
  return same;
}

bool PointCheck::resembles_design() const {
  return 4 * distinct_ >= 3 * std::min(table_->rows(), count()) || has_lattice_steps();
}

bool PointCheck::is_in_unit_cube() const {
  for (std::size_t row = 0; row < table_->rows(); ++row) {
    const auto is_outside = [&](std::size_t column) {
      return table_->at(row, column) < 0 || table_->at(row, column) > 1;
    };
    if (std::ranges::any_of(columns_, is_outside)) return false;
  }
  return true;
}

Places PointCheck::places(const InputFile& file, const Slots& slots, const std::string& advice) const {
  if (is_complete()) return unless_in_order(places_);
  if (!stray_) {
    const bool is_coarse = tolerance_ * static_cast<double>(count()) > 0.5 && distinct_ < places_.size();
    require_one_row_each(
        file, *table_, places_, slots,
        is_coarse ? ", by coordinates that may have too few digits to tell the points apart" + advice
                  : ", by the coordinates");
  }
  const std::size_t row = stray_.value_or(0);
  std::string shown;
  for (std::size_t j = 0; j < std::min<std::size_t>(columns_.size(), 3); ++j)
    shown += fmt::format("{}{}", j == 0 ? "" : ", ", table_->at(row, columns_[j]));
  const std::string cause =
      row == 0 && has_lattice_steps()
          ? "the points are those of another design, with the same lattice and another shift"
          : fmt::format(
                "the points are those of another design, or changed, or rounded to fewer than {} digits",
                fewest_point_digits);
  table_->fail(file, row,
               fmt::format("({}{}) is no point of the design: {}{}", shown, columns_.size() > 3 ? ", …" : "",
                           cause, advice));
}

}  // namespace randlat::files
