#include "files/values/point_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/integer/mod_inverse.hpp>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>

#include "core/limits.hpp"
#include "core/stop.hpp"

namespace randlat::files {
namespace {

constexpr int fewest_point_digits = 3;
/// Digits that place a point no better than this, as a share of the range, do not tell one design from
/// another.
constexpr double loosest_tolerance = 0.01;

double width_of(const Variable& variable) { return variable.high - variable.low; }

double share_of_range(const Variable& variable, double x) { return (x - variable.low) / width_of(variable); }

/// One unit in the last digit that these columns, which share a range, were saved with.
double point_tolerance(const Table& table, std::span<const std::size_t> columns, const Variable& variable,
                       Residue modulus) {
  const double size = std::max(std::abs(variable.low), std::abs(variable.high));
  int digits = fewest_point_digits;
  bool all_single = true;
  for (std::size_t i = 0; i < std::min<std::size_t>(table.rows() * columns.size(), 1000); ++i) {
    const double x = table.at(i / columns.size(), columns[i % columns.size()]);
    all_single = all_single && std::abs(x) <= 1e38 && x == static_cast<float>(x);
    std::string shortest = fmt::format("{}", std::abs(x));
    shortest = shortest.substr(0, shortest.find('e'));
    std::erase(shortest, '.');
    shortest.erase(0, shortest.find_first_not_of('0'));
    digits = std::max(digits, static_cast<int>(shortest.size()));
  }
  const double width = width_of(variable);
  const double last_digit = std::pow(10.0, std::ceil(std::log10(size) - 1e-9) - digits) / width;
  // Single precision is written with up to 9 digits. Whoever forms k·z/N + Δ in doubles loses up to N·2^−52,
  // which the map to an even basis stretches by up to π.
  const double stretch = variable.basis == Basis::fourier ? 1 : std::numbers::pi;
  const double rounding =
      all_single || digits <= 9
          ? 0x1p-22 * size / width
          : 1e-12 + stretch * static_cast<double>(modulus) * 0x1p-51 + 0x1p-50 * size / width;
  return std::min(std::max(last_digit, rounding), loosest_tolerance);
}

std::vector<double> point_tolerances(const Table& table, const std::vector<std::size_t>& columns,
                                     const Design& design) {
  const Residue modulus = design.lattice().modulus();
  std::vector<double> tolerances(columns.size());
  if (!design.domain().length()) {
    std::ranges::fill(tolerances, point_tolerance(table, columns, design.domain().variable(0), modulus));
    return tolerances;
  }
  for (std::size_t j = 0; j < columns.size(); ++j)
    tolerances[j] = point_tolerance(table, {&columns[j], 1}, design.domain().variable(j), modulus);
  return tolerances;
}

/// The t in [0, 1/2] that an even basis samples at u.
double unfolded(Basis basis, double u) {
  u = std::clamp(u, 0.0, 1.0);
  return basis == Basis::cosine ? u / 2 : std::asin(std::sqrt(u)) / std::numbers::pi;
}

}  // namespace

struct PointCheck::Nearest {
  /// Of all points, and of those that no earlier row has.
  std::optional<Residue> any;
  std::optional<Residue> free;
  double to_any = 1;
  double to_free = 1;
};

PointCheck::PointCheck(const Table& table, std::vector<std::size_t> columns, const Design& design,
                       PointOrder order, const std::vector<RowKey>& keys)
    : table_(&table),
      columns_(std::move(columns)),
      design_(&design),
      point_at_(design, order),
      tolerances_(point_tolerances(table, columns_, design)),
      distinct_(table.rows()) {
  const bool lacks_rows = table.allows_failed_runs && table.rows() < count();
  for (const RowKey& key : keys) {
    if (key.fit == RowKey::Fit::exact) {
      places_ = unless_in_order(key.places());
      if (bears_out(places_)) return;
    }
    for (const double first : {0.0, 1.0}) {
      std::optional<Places> places = lacks_rows ? key.places_from(first, count()) : std::nullopt;
      if (!places || !bears_out(*places)) continue;
      places_ = std::move(*places);
      return;
    }
  }
  places_.clear();
  if (table.rows() != count() || !bears_out(places_)) find_nearest_points();
}

double PointCheck::gap(double a, double b, std::size_t j) const {
  const Variable& variable = design_->domain().variable(j);
  const double share = (a - b) / width_of(variable);
  if (!std::isfinite(share)) return 1;
  return std::abs(variable.basis == Basis::fourier ? share - std::nearbyint(share) : share);
}

double PointCheck::distance(std::size_t row, Residue index) const {
  double largest = 0;
  for (std::size_t j = 0; j < columns_.size() && largest <= 1; ++j) {
    largest = std::max(
        largest, gap(table_->at(row, columns_[j]), coordinate_of(*design_, index, j), j) / tolerances_[j]);
  }
  return largest;
}

bool PointCheck::bears_out(const Places& places) const {
  for (std::size_t row = 0; row < table_->rows(); ++row) {
    check_stop_at(row);
    if (distance(row, point_at_(static_cast<Residue>(places.empty() ? row : places[row]))) > 1) return false;
  }
  return true;
}

// On each shift t_j takes the n = N/gcd(z_j, N) values Δ_j + r/n, and r gives k modulo n. An even basis
// samples t and 1 − t at the same place.
PointCheck::Nearest PointCheck::nearest_point(std::size_t row, std::size_t j, const TestColumn& test_column,
                                              const std::vector<bool>& seen) const {
  Nearest nearest;
  const auto consider = [&](Residue index) {
    const double found = distance(row, index);
    if (found <= nearest.to_any) std::tie(nearest.any, nearest.to_any) = std::pair(index, found);
    if (found <= nearest.to_free && !seen[static_cast<std::size_t>(index)])
      std::tie(nearest.free, nearest.to_free) = std::pair(index, found);
  };
  const Residue modulus = design_->lattice().modulus();
  const Residue z = design_->lattice().z()[j];
  const Residue n = modulus / std::gcd(z, modulus);
  const Residue inverse = boost::integer::mod_inverse(z / (modulus / n), n);
  const auto search_lattice = [&](double from, double to) {
    for (Residue s = 0; s < std::ssize(design_->shifts()); ++s) {
      const double offset = 3 - design_->shifts()[static_cast<std::size_t>(s)][j];  // keeps r positive
      const double last = (to + offset) * static_cast<double>(n) + 1e-3;
      for (auto r = static_cast<Residue>(std::ceil((from + offset) * static_cast<double>(n) - 1e-3));
           static_cast<double>(r) <= last; ++r) {
        for (Residue k = r % n * inverse % n; k < modulus; k += n) consider(s * modulus + k);
      }
    }
  };
  const double reach = tolerances_[j];
  const auto search_test_points = [&](double u) {
    auto point = std::ranges::lower_bound(test_column, u - reach, {}, &TestColumn::value_type::first);
    for (; point != test_column.end() && point->first <= u + reach; ++point) consider(point->second);
  };

  const Variable& variable = design_->domain().variable(j);
  double u = share_of_range(variable, table_->at(row, columns_[j]));
  if (!std::isfinite(u)) return nearest;
  if (variable.basis == Basis::fourier) {
    u -= std::floor(u);
    search_lattice(u - reach, u + reach);
    search_test_points(u < 0.5 ? u + 1 : u - 1);
  } else {
    const double from = unfolded(variable.basis, u - reach);
    const double to = unfolded(variable.basis, u + reach);
    search_lattice(from, to);
    search_lattice(-to, -from);
  }
  search_test_points(u);
  return nearest;
}

// On a periodic domain, two points that round to the same row come out as one point twice, so a complete
// result is the right one. An even basis folds points onto each other, as closely as the shift has it, and
// there a row whose point is taken gets the nearest that is free.
void PointCheck::find_nearest_points() {
  const Residue modulus = design_->lattice().modulus();
  std::vector<double> spacings(columns_.size());
  for (std::size_t j = 0; j < spacings.size(); ++j) {
    spacings[j] = tolerances_[j] + static_cast<double>(std::gcd(design_->lattice().z()[j], modulus)) /
                                       static_cast<double>(modulus);
  }
  const auto j = static_cast<std::size_t>(std::ranges::min_element(spacings) - spacings.begin());
  limits::require_memory(16 * static_cast<double>(design_->test_points().count), "finding the test points",
                         "keep the rows in the order of the points");
  TestColumn test_column;
  for (Residue index = lattice_point_count(*design_); index < design_->point_count(); ++index) {
    check_stop_at(static_cast<std::size_t>(index));
    test_column.emplace_back(share_of_range(design_->domain().variable(j), coordinate_of(*design_, index, j)),
                             index);
  }
  std::ranges::sort(test_column, stoppable(std::less()));

  const bool is_folded = !design_->domain().is_periodic();
  std::vector<bool> seen(count());
  distinct_ = 0;
  // The search stops once the rows cannot resemble the design.
  for (std::size_t row = 0; row < table_->rows() && places_.size() - distinct_ <= 2 + table_->rows() / 2;
       ++row) {
    check_stop_at(row);
    const Nearest nearest = nearest_point(row, j, test_column, seen);
    if (!nearest.any && !stray_) stray_ = row;
    Residue index = nearest.any.value_or(0);
    if (is_folded && nearest.free && nearest.free != nearest.any) {
      index = *nearest.free;
      const auto agree = [&](std::size_t i) {
        return gap(coordinate_of(*design_, index, i), coordinate_of(*design_, *nearest.any, i), i) < 1e-12;
      };
      for (std::size_t i = 0; i < columns_.size() && !displaced_; ++i) {
        if (!agree(i)) displaced_ = row;
      }
    }
    places_.push_back(static_cast<std::size_t>(point_at_(index)));
    if (!nearest.any || seen[static_cast<std::size_t>(index)]) continue;
    seen[static_cast<std::size_t>(index)] = true;
    ++distinct_;
  }
}

bool PointCheck::has_lattice_steps() const {
  bool same = table_->rows() > 1 && design_->domain().is_periodic();
  const auto modulus = static_cast<std::size_t>(design_->lattice().modulus());
  for (std::size_t row = 1; row < std::min({table_->rows(), modulus, std::size_t{8}}); ++row) {
    for (std::size_t j = 0; same && j < columns_.size(); ++j) {
      const double step =
          coordinate_of(*design_, point_at_(static_cast<Residue>(row)), j) - coordinate_of(*design_, 0, j);
      same = gap(table_->at(row, columns_[j]) - table_->at(0, columns_[j]), step, j) <= 2 * tolerances_[j];
    }
  }
  return same;
}

bool PointCheck::resembles_design() const {
  return 4 * distinct_ >= 3 * std::min(table_->rows(), count()) || has_lattice_steps();
}

bool PointCheck::is_in_box() const {
  for (std::size_t row = 0; row < table_->rows(); ++row) {
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      const double u = share_of_range(design_->domain().variable(j), table_->at(row, columns_[j]));
      if (u < -tolerances_[j] || u > 1 + tolerances_[j]) return false;
    }
  }
  return true;
}

Places PointCheck::places(const InputFile& file, const Slots& slots, const std::string& advice) const {
  if (is_complete()) {
    if (displaced_) {
      table_->warn(
          file, *displaced_,
          "the coordinates have too few digits to tell this point from one beside it, so their values "
          "may be swapped: save more digits, or an index");
    }
    return found_places();
  }
  const double tolerance = std::ranges::max(tolerances_);
  if (!stray_) {
    const bool is_coarse = tolerance * static_cast<double>(count()) > 0.5 && distinct_ < places_.size();
    require_one_row_each(
        file, *table_, places_, slots,
        is_coarse ? ", by coordinates that may have too few digits to tell the points apart" + advice
                  : ", by the coordinates");
  }
  const std::size_t row = stray_.value_or(0);
  std::string shown;
  for (std::size_t j = 0; j < std::min<std::size_t>(columns_.size(), 3); ++j)
    shown += fmt::format("{}{}", j == 0 ? "" : ", ", table_->at(row, columns_[j]));
  std::string cause = "the points are those of another design, ";
  if (row == 0 && has_lattice_steps()) {
    cause += "with the same lattice and another shift";
  } else if (tolerance == loosest_tolerance) {
    cause += "or changed, or rounded by more than a hundredth of a range";
  } else {
    cause += fmt::format("or changed, or rounded to fewer than {} digits", fewest_point_digits);
  }
  table_->fail(file, row,
               fmt::format("({}{}) is no point of the design: {}{}", shown, columns_.size() > 3 ? ", …" : "",
                           cause, advice));
}

}  // namespace randlat::files
