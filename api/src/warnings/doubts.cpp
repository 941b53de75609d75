#include "warnings/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <complex>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "fast/approximation/index_set.hpp"
#include "warnings/spread.hpp"

namespace randlat::api {
namespace {

void warn_of_jump(std::string_view subject, const Domain& domain, std::size_t j, Report& report) {
  const Variable& range = domain.variable(j);
  report.warning(fmt::format(
      "{0} at {1} = {2:.7g} and {1} = {3:.7g}, and without period {4:.7g} the error falls only slowly: "
      "sample with --basis chebyshev or cosine, which need no period, or leave the basis to --budget",
      subject, domain.name(j), range.low, range.high, range.high - range.low));
}

bool has_zero_weight(const Space& space, std::size_t j) {
  const Power weight = space.squared_weight_as_power(j);
  return weight.factor == 0 || weight.base == 0;
}

/// The p of a rule that ends in `base`p, if it is no integer.
std::optional<Rational> fractional_exponent(std::string rule, std::string_view base) {
  const std::size_t start = rule.find(base);
  if (start == std::string::npos) return std::nullopt;
  rule.erase(0, start + base.size());
  std::erase_if(rule, [](char c) { return c == '(' || c == ')'; });
  const Rational exponent = parse_rational(rule);
  return denominator(exponent) == 1 ? std::nullopt : std::optional(exponent);
}

/// `squares` is the option and the rule, up to its exponent, that would give the squares of these weights.
template <class AnyWeights>
void warn_of_rounded_rule(const AnyWeights& weights, std::string_view base, const std::string& squares,
                          Report& report) {
  const std::optional<Rational> exponent = fractional_exponent(weights.text(), base);
  if (!exponent) return;
  const bool squares_are_exact = weights.form() == Weights::Form::plain && denominator(*exponent) == 2;
  report.warning(
      fmt::format("the weights {} are rounded to doubles, so digits past the 15th hold for those doubles and "
                  "not for the rule: {}",
                  weights.text(),
                  squares_are_exact ? fmt::format("{}{}{}' is exact", squares, base, to_string(2 * *exponent))
                                    : "give a list of weights with more digits"));
}

/// Whether the residues that the lattice rule read carry two thirds of its variance, each counted once. The
/// values have at least as much, by Parseval's identity, and no pass over them is needed.
bool is_variance_covered(const Model& model) {
  if (model.estimator() != Estimator::lattice_rule) return false;
  const Lattice& lattice = model.design().lattice();
  std::vector<bool> is_counted(static_cast<std::size_t>(lattice.modulus() / 2 + 1));
  double all = 0;
  double once = 0;
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    const double square = std::norm(model.coefficients()[i]);
    all += square;
    const Residue residue = fast::residue_of(model.index_set().pair(i), lattice);
    const auto folded = static_cast<std::size_t>(std::min(residue, lattice.modulus() - residue));
    if (residue != 0 && 2 * residue != lattice.modulus() && !is_counted[folded]) once += square;
    is_counted[folded] = true;
  }
  return all > 1e-200 && all < 1e200 && all <= 1.5 * once;
}

}  // namespace

void warn_of_face_jump(std::optional<std::size_t> coordinate, const Domain& domain, Report& report) {
  if (coordinate)
    warn_of_jump("the values look not periodic: they seem to differ", domain, *coordinate, report);
}

void warn_of_formula_jump(const UserFunction& f, const Domain& domain, std::span<const double> values,
                          Report& report) {
  if (const auto j = f.jump(Spread(values).least_jump()))
    warn_of_jump("the formula differs", domain, *j, report);
}

void warn_of_excess_variance(const Model& model, std::span<const double> values, Report& report) {
  if (is_variance_covered(model)) return;
  const Spread spread(values);
  if (spread.size == 0) return;
  double variance = 0;
  for (const std::complex<double> c : model.coefficients()) variance += 2 * std::norm(c / spread.size);
  // Without collisions it is at most that of the values, by Parseval's identity.
  const double of_values = spread.deviation * spread.deviation;
  if (variance <= 1.5 * of_values + 0x1p-90) return;
  report.warning(fmt::format(
      "the model's variance is {} that of the values, so it and the Sobol' indices are wrong: "
      "take --index-set distinct, smaller weights or more points",
      variance < 1e6 * of_values ? fmt::format("{:.1f} times", variance / of_values) : "far above"));
}

void warn_of_repeated_components(const Space& space, const Lattice& lattice, Report& report) {
  // As a rule nothing repeats, and then no weight need be computed.
  std::vector<Residue> folded = lattice.z();
  for (Residue& entry : folded) entry = std::min(entry, lattice.modulus() - entry);
  std::ranges::sort(folded);
  if (std::ranges::adjacent_find(folded) == folded.end()) return;

  std::unordered_map<Residue, std::size_t> first_with;
  std::optional<std::pair<std::size_t, std::size_t>> pair;
  std::size_t repeats = 0;
  for (std::size_t j = 0; j < lattice.dimension(); ++j) {
    const Residue entry = lattice.z()[j];
    if (has_zero_weight(space, j)) continue;
    const auto [first, is_new] = first_with.emplace(std::min(entry, lattice.modulus() - entry), j);
    if (!is_new && repeats++ == 0) pair = {first->second, j};
  }
  if (!pair) return;
  const auto [i, j] = *pair;
  report.warning(
      fmt::format("z_{} repeats z_{}{}{}, so the values cannot tell x{} from x{}: if both matter, take more "
                  "points, or weights that fall more slowly",
                  j + 1, i + 1, lattice.z()[i] == lattice.z()[j] ? "" : " but for its sign modulo N",
                  repeats == 1 ? "" : fmt::format(" ({} components repeat)", repeats), j + 1, i + 1));
}

void warn_of_design(const Design& design, Report& report) {
  warn_of_repeated_components(design.space(), design.lattice(), report);
  for (std::size_t j = 0; j < design.space().dimension(); ++j) {
    if (design.shift()[j] != 0 || design.domain().variable(j).basis == Basis::fourier) return;
  }
  report.warning(
      "with the shift 0 this basis takes the points k and N - k to one place, so half the values repeat: "
      "give a "
      "random --shift");
}

void warn_of_points_outside(const Design& design, std::span<const double> points, Report& report) {
  const Domain& domain = design.domain();
  if (domain.is_default()) return;
  const std::size_t dimension = design.space().dimension();
  std::size_t count = 0;
  std::size_t first = 0;
  for (std::size_t start = 0; start < points.size(); start += dimension) {
    for (std::size_t j = 0; j < dimension; ++j) {
      const Variable& range = domain.variable(j);
      if (points[start + j] >= range.low && points[start + j] <= range.high) continue;
      if (count++ == 0) first = start + j;
      break;
    }
  }
  if (count == 0) return;
  const Variable& range = domain.variable(first % dimension);
  report.warning(fmt::format(
      "{} of {} points {} outside the domain, where the model {}: point {} has {} = {}, outside {}:{}", count,
      points.size() / dimension, count == 1 ? "lies" : "lie",
      domain.is_periodic() ? "repeats itself" : "says nothing of the function", first / dimension + 1,
      domain.name(first % dimension), points[first], range.low, range.high));
}

void warn_of_rounded_weights(const Space& space, Report& report) {
  if (space.dimension() == 1) return;
  const Rational factor = space.squared_weight(0);
  warn_of_rounded_rule(space.weights(), "j^",
                       "--squared-weights '" + (factor == 1 ? "" : to_string(factor) + "*"), report);
  if (space.order_weights())
    warn_of_rounded_rule(*space.order_weights(), "k!^", "--squared-order-weights '", report);
}

}  // namespace randlat::api
