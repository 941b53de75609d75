#include "options/sampling.hpp"

#include <fmt/format.h>

#include "core/basis.hpp"
#include "core/drawn_shifts.hpp"
#include "core/limits.hpp"
#include "options/domain.hpp"

namespace randlat::api {
namespace {

void require_saved_domain(const Domain& asked, const Design& saved, std::string_view source) {
  for (std::size_t j = 0; j < saved.space().dimension(); ++j) {
    const Variable& own = saved.domain().variable(j);
    const Variable& other = asked.variable(j);
    if (own == other) continue;
    const bool is_basis = Variable{other.low, other.high, own.basis, other.name} == own;
    throw Error(fmt::format("{} contradicts {}, which has {} on {}:{} with the basis {}: leave it out",
                            is_basis ? "--basis" : "--domain", source, saved.domain().name(j), own.low,
                            own.high, name_of(own.basis)));
  }
}

}  // namespace

std::optional<StreamSeed> own_seed(const Design& design) {
  if (const TestPoints& tests = design.test_points(); tests.count > 0)
    return StreamSeed{tests.seed, tests.replicate};
  if (const std::optional<Recipe>& recipe = design.recipe())
    return StreamSeed{recipe->seed, recipe->replicate};
  return std::nullopt;
}

std::optional<std::size_t> read_shift_count(const Option& shifts) {
  return shifts.integer(1, limits::max_shifts);
}

std::optional<Residue> read_test_point_count(const Option& test_points) {
  const std::optional<Residue> count = test_points.integer(0, limits::max_test_points);
  if (count == 1) throw Error("--test-points: one point gives no standard error: give 0, or 2 or more");
  return count;
}

Design read_domain_of(Call& call, const DomainOptions& options, const GivenLattice& given,
                      const Design& design) {
  const GivenDomain asked(call, options);
  const std::size_t dimension = design.space().dimension();
  const std::optional<ListLength> list = asked.length();
  // A list for the whole lattice serves any prefix.
  if (list && list->length != dimension && list->length != given.whole_dimension) {
    throw Error(fmt::format(
        "{} has {} entries for {} coordinates: give one each{}", list->source, list->length, dimension,
        list->length < dimension ? fmt::format(", or take the first ones with --dim {}", list->length) : ""));
  }
  const Domain domain = domain_prefix(asked.over(given.saved ? given.saved->domain() : Domain()), dimension);
  if (design.domain().is_default()) return design.on(domain);
  require_saved_domain(domain, design, given.source);
  return design;
}

Design read_shifts_of(const Option& shifts, const StreamSeed& from, const GivenLattice& given,
                      const Design& design) {
  const std::size_t own = design.shifts().size();
  const std::size_t count = read_shift_count(shifts).value_or(own);
  if (count == own) return design;
  if (given.saved) {
    throw Error(
        fmt::format("--shifts contradicts {}, which has {}: leave it out, or construct with --shifts {}",
                    given.source, own, count));
  }
  RandomStream stream(from.seed, from.replicate);
  stream.skip(design.space().dimension());  // the first shift may have come from these draws
  return blame(shifts.name, [&] { return with_drawn_shifts(design, count, stream); });
}

Design read_sampled_design(Call& call, const LatticeOptions& lattice, const Option& shift,
                           const SamplingOptions& options) {
  const GivenLattice given = read_lattice(call, lattice);
  Design design = read_design(call, lattice.space, shift, given);
  if (options.box.domain.given() || options.box.basis.given())
    design = read_domain_of(call, options.box, given, design);
  if (!any_given({&options.shifts, &options.test_points, &options.seed, &options.replicate})) return design;

  const StreamSeed own = own_seed(given.saved.value_or(design)).value_or(StreamSeed());
  const StreamSeed from{options.seed.unsigned64().value_or(own.seed),
                        options.replicate.unsigned64().value_or(own.replicate)};
  design = read_shifts_of(options.shifts, from, given, design);
  const Residue count = read_test_point_count(options.test_points).value_or(design.test_points().count);
  if (count == 0 && (given.saved || design.shifts().size() == 1))
    forbid({&options.seed, &options.replicate}, "without test points or further shifts to draw");
  return design.with_test_points({count, from.seed, from.replicate});
}

bool is_plain(const Design& design) {
  return design.domain().is_default() && design.point_count() == design.lattice().modulus() &&
         !design.fit_rule();
}

void report_shifts(Report& report, const Design& design, bool in_full) {
  const bool has_several = design.shifts().size() > 1;
  report.reals("shift", design.shift(), true);
  if (has_several) report.unshown();
  if (!in_full) return;
  report.matrix("shifts", design.shifts());
  if (!has_several) report.unshown();
}

}  // namespace randlat::api
