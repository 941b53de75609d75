#include "core/fit_rule.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/excerpt.hpp"
#include "randlat/error.hpp"

namespace randlat {

FitRule::FitRule(Estimator estimator, IndexRule terms) : estimator_(estimator), terms_(std::move(terms)) {
  if ((terms_.kind() == IndexRule::Kind::none) != (estimator_ == Estimator::kernel))
    throw Error(fmt::format("the estimator {} needs an index set", name_of(estimator_)));
}

FitRule FitRule::lattice_rule(IndexRule terms) {
  if (terms.kind() == IndexRule::Kind::adaptive)
    throw Error("the lattice rule cannot choose its terms: the adaptive index set needs least-squares");
  return {Estimator::lattice_rule, std::move(terms)};
}

FitRule FitRule::least_squares(IndexRule terms) { return {Estimator::least_squares, std::move(terms)}; }

FitRule FitRule::kernel() { return {Estimator::kernel, IndexRule(IndexRule::Kind::none, 0)}; }

FitRule implied_by(IndexRule terms) {
  if (terms.kind() == IndexRule::Kind::none) return FitRule::kernel();
  if (terms.kind() == IndexRule::Kind::adaptive) return FitRule::least_squares();
  return FitRule::lattice_rule(std::move(terms));
}

void require_applicable(const FitRule& rule, const Domain& domain, std::size_t shifts) {
  if (rule.estimator() == Estimator::lattice_rule && shifts > 1) {
    throw Error(fmt::format(
        "the lattice rule takes one shift, and the design has {}: take the estimator kernel or least-squares",
        shifts));
  }
  if (domain.is_periodic()) return;
  if (rule.terms().kind() == IndexRule::Kind::distinct)
    throw Error("the index set distinct is for the basis fourier alone: take adaptive, paper or a number T");
  if (rule.estimator() == Estimator::kernel)
    throw Error("the estimator kernel is for the basis fourier alone: take least-squares");
}

void require_applicable(const FitRule& rule, const Design& design) {
  require_applicable(rule, design.domain(), design.shifts().size());
}

std::string_view name_of(Estimator estimator) {
  if (estimator == Estimator::lattice_rule) return "lattice-rule";
  return estimator == Estimator::least_squares ? "least-squares" : "kernel";
}

Estimator parse_estimator(std::string_view name) {
  for (const Estimator estimator : {Estimator::lattice_rule, Estimator::least_squares, Estimator::kernel}) {
    if (name == name_of(estimator)) return estimator;
  }
  throw Error(fmt::format("{} is no estimator: give lattice-rule, least-squares or kernel", excerpt(name)));
}

}  // namespace randlat
