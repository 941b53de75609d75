#include "options/design_claim.hpp"

#include <algorithm>

#include "core/files/design_file.hpp"
#include "core/limits.hpp"
#include "options/recipe.hpp"

namespace randlat::api {
namespace {

Selection recorded_selection(const std::optional<files::JsonNode>& record) {
  if (!record) return Selection::randomized();
  return files::selection_from_json(*record).value_or(
      Selection::randomized(*Selection::randomized().tau(), files::criterion_from_json(*record)));
}

}  // namespace

conformance::DesignClaim read_design_claim(Call& call, const DesignClaimOptions& options, GivenLattice given,
                                           const std::optional<files::JsonNode>& record) {
  const auto find = [&](std::string_view key) { return record ? record->find(key) : std::nullopt; };
  const Lattice lattice = read_prefix(options.lattice.space, given);
  std::optional<std::vector<double>> shift;
  if (const auto node = find("shift")) {
    shift = files::shift_from_json(*node, given.lattice.dimension());
    shift->resize(lattice.dimension());
  }
  if (options.shift.given()) shift = read_design(call, options.lattice.space, options.shift, given).shift();
  if (find("alpha") || find("weights") || find("squared_weights") || find("order_weights") ||
      find("squared_order_weights")) {
    given.saved.emplace(files::space_from_json(*record, given.lattice.dimension()), given.lattice,
                        std::vector<double>(given.lattice.dimension()));
  }
  const auto word = [&](const Option& option, std::string_view key) {
    const auto node = find(key);
    return node && !option.given() ? node->unsigned64() : option.unsigned64();
  };
  std::optional<Residue> most = options.max_points.integer(2, limits::max_modulus);
  if (const auto node = find("max_points"); node && !most) most = node->integer(2, limits::max_modulus);
  std::optional<Residue> least;
  if (const auto node = find("min_modulus"))
    least = std::min(node->integer(2, limits::max_modulus), lattice.modulus());
  conformance::DesignClaim claim{
      read_space_to_judge(call, options.lattice.space, given, lattice.dimension()),
      lattice,
      read_embedding(options.min_modulus, read_selection(options.selection, recorded_selection(record)),
                     lattice.modulus(), least),
      shift,
      most,
      word(options.seed, "seed"),
      word(options.replicate, "replicate").value_or(0)};
  if (!claim.seed) forbid({&options.replicate}, "without a seed");
  return claim;
}

}  // namespace randlat::api
