#include "claim_input.hpp"

#include "core/files/design_file.hpp"
#include "core/limits.hpp"
#include "options.hpp"

namespace randlat::api {
namespace {

Selection recorded_selection(const std::optional<files::JsonNode>& record) {
  if (!record) return Selection::randomized();
  return files::selection_from_json(*record).value_or(
      Selection::randomized(*Selection::randomized().tau(), files::criterion_from_json(*record)));
}

}  // namespace

Options design_claim_options() {
  return join({design_options(),
               selection_options(),
               {{"--max-points", "M", "The M that N was drawn for"},
                {"--seed", "S", "The seed that is to give the design"},
                {"--replicate", "I", "Its replicate (default 0)"}}});
}

conformance::DesignClaim read_design_claim(const Arguments& arguments, GivenLattice given,
                                           const std::optional<files::JsonNode>& record) {
  const auto find = [&](std::string_view key) { return record ? record->find(key) : std::nullopt; };
  const Lattice lattice = read_prefix(arguments, given);
  std::optional<std::vector<double>> shift;
  if (const auto node = find("shift")) {
    shift = files::shift_from_json(*node, given.lattice.dimension());
    shift->resize(lattice.dimension());
  }
  if (arguments.has("--shift")) shift = read_design(arguments, given).shift();
  if (find("alpha") || find("weights") || find("squared_weights")) {
    given.saved.emplace(files::space_from_json(*record, given.lattice.dimension()), given.lattice,
                        std::vector<double>(given.lattice.dimension()));
  }
  const auto word = [&](std::string_view option, std::string_view key) {
    const auto node = find(key);
    return node && !arguments.has(option) ? node->unsigned64() : arguments.unsigned64(option);
  };
  std::optional<Residue> most = arguments.integer("--max-points", 2, limits::max_modulus);
  if (const auto node = find("max_points"); node && !most) most = node->integer(2, limits::max_modulus);
  conformance::DesignClaim claim{read_space_to_judge(arguments, given, lattice.dimension()),
                                 lattice,
                                 read_selection(arguments, recorded_selection(record)),
                                 shift,
                                 most,
                                 word("--seed", "seed"),
                                 word("--replicate", "replicate").value_or(0)};
  if (!claim.seed) arguments.forbid({"--replicate"}, "without a seed");
  return claim;
}

}  // namespace randlat::api
