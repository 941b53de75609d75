#include "options/design_claim.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/files/design_file.hpp"
#include "core/limits.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"

namespace randlat::api {
namespace {

Selection recorded_selection(const std::optional<files::JsonNode>& record) {
  if (!record) return Selection::randomized();
  return files::selection_from_json(*record).value_or(
      Selection::randomized(*Selection::randomized().tau(), files::criterion_from_json(*record)));
}

std::optional<files::JsonNode> find_recorded(const std::optional<files::JsonNode>& record,
                                             std::string_view key) {
  return record ? record->find(key) : std::nullopt;
}

Space read_claimed_space(Call& call, const SpaceOptions& options, GivenLattice given,
                         const std::optional<files::JsonNode>& record, std::size_t dimension) {
  constexpr std::array keys{"alpha", "weights", "squared_weights", "order_weights", "squared_order_weights"};
  if (std::ranges::any_of(keys, [&](const char* key) { return find_recorded(record, key).has_value(); })) {
    given.saved.emplace(
        files::space_from_json(*record, given.whole_dimension).prefix(given.lattice.dimension()),
        given.lattice, std::vector<double>(given.lattice.dimension()));
  }
  return read_space_to_judge(call, options, given, dimension);
}

std::optional<Residue> read_claimed_max_points(const DesignClaimOptions& options,
                                               const std::optional<files::JsonNode>& record) {
  const std::optional<files::JsonNode> node = find_recorded(record, "max_points");
  if (node && !options.max_points.given()) return node->integer(2, limits::max_modulus);
  return options.max_points.integer(2, limits::max_modulus);
}

Selection read_claimed_selection(const DesignClaimOptions& options,
                                 const std::optional<files::JsonNode>& record, Residue modulus) {
  std::optional<Residue> least;
  if (const auto node = find_recorded(record, "min_modulus")) {
    least = std::min(node->integer(2, limits::max_modulus), modulus);
  }
  return read_embedding(options.min_modulus, read_selection(options.selection, recorded_selection(record)),
                        modulus, least);
}

PointCount read_claimed_point_count(const DesignClaimOptions& options, const conformance::Draws& draws,
                                    const std::optional<files::JsonNode>& record) {
  exclusive(options.max_points, options.lattice.modulus);
  if (const auto modulus = read_modulus(options.lattice.modulus)) {
    return blame("--modulus", [&] { return PointCount::exactly(*modulus); });
  }
  if (const auto most = read_claimed_max_points(options, record)) return PointCount::at_most(*most);
  for (std::size_t i = 1; i < draws.size(); ++i) {
    if (draws.modulus(i) == draws.modulus(0)) continue;
    throw Error(
        "--max-points is missing: the draws have different N, so give the M that they were drawn for");
  }
  return PointCount::exactly(draws.modulus(0));
}

/// It reads the domain, the test points and the fit rule too, so that no damaged design passes.
std::vector<std::vector<double>> recorded_further_shifts(const files::JsonNode& record) {
  if (!files::has_sampling_keys(record)) return {};
  const Lattice lattice = files::lattice_from_json(record);
  const std::size_t dimension = lattice.dimension();
  const std::optional<files::JsonNode> shift = record.find("shift");
  const Design design = files::with_sampling_from_json(
      {Space(1, Weights(Rational(1)), dimension), lattice,
       shift ? files::shift_from_json(*shift, dimension) : std::vector<double>(dimension)},
      record);
  return {design.shifts().begin() + 1, design.shifts().end()};
}

}  // namespace

conformance::DesignClaim read_design_claim(Call& call, const DesignClaimOptions& options,
                                           const GivenLattice& given,
                                           const std::optional<files::JsonNode>& record) {
  const auto find = [&](std::string_view key) { return find_recorded(record, key); };
  const Lattice lattice = read_prefix(options.lattice.space, given);
  std::optional<std::vector<double>> shift;
  if (const auto node = find("shift")) {
    shift = files::shift_from_json(*node, given.lattice.dimension());
    shift->resize(lattice.dimension());
  }
  if (options.shift.given()) shift = read_design(call, options.lattice.space, options.shift, given).shift();
  const auto word = [&](const Option& option, std::string_view key) {
    const auto node = find(key);
    return node && !option.given() ? node->unsigned64() : option.unsigned64();
  };
  conformance::DesignClaim claim{
      read_claimed_space(call, options.lattice.space, given, record, lattice.dimension()),
      lattice,
      read_claimed_selection(options, record, lattice.modulus()),
      shift,
      read_claimed_max_points(options, record),
      word(options.seed, "seed"),
      word(options.replicate, "replicate").value_or(0)};
  if (claim.space.order_weights() && lattice.dimension() < given.lattice.dimension()) {
    claim.whole_space =
        read_claimed_space(call, options.lattice.space, given, record, given.lattice.dimension());
  }
  if (const auto node = find("modulus"); node && node->rational() != lattice.modulus()) {
    // The recorded draw was for a multiple of this modulus.
    claim.seed = options.seed.unsigned64();
  }
  if (record) claim.further_shifts = recorded_further_shifts(*record);
  if (!claim.further_shifts.empty()) forbid({&options.shift}, "on a design of several shifts");
  if (!claim.seed) forbid({&options.replicate}, "without a seed");
  return claim;
}

conformance::LawClaim read_law_claim(Call& call, const DesignClaimOptions& options,
                                     const conformance::Draws& draws,
                                     const std::optional<files::JsonNode>& record) {
  const std::size_t dimension = draws.dimension();
  if (read_dimension(options.lattice.space).value_or(dimension) != dimension) {
    throw Error(fmt::format("--dim contradicts the draws, which have {} coordinates", dimension));
  }
  const PointCount points = read_claimed_point_count(options, draws, record);
  if (points.is_random()) forbid({&options.min_modulus}, "when N is drawn");
  const GivenLattice shape{"the draws", Lattice(2, std::vector<Residue>(dimension, 1)), std::nullopt};
  return {read_claimed_space(call, options.lattice.space, shape, record, dimension), points,
          read_claimed_selection(options, record, points.max_points())};
}

}  // namespace randlat::api
