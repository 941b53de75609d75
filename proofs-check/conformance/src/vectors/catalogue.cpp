#include "conformance/catalogue.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/excerpt.hpp"
#include "randlat/space.hpp"
#include "vectors/case_builder.hpp"

namespace randlat::conformance {
namespace {

struct SetEntry {
  std::string_view name;
  void (*add_cases)(CatalogueBuilder&);
};

constexpr std::array<SetEntry, every_set.size()> set_entries{{
    {"basic", add_basic_cases},
    {"pipeline", add_pipeline_cases},
    {"extended", add_extended_cases},
}};

}  // namespace

void CatalogueBuilder::add(const std::string& id, const std::string& members,
                           std::vector<std::string> flags) {
  Level level = Level::doubles;
  for (const Flag& flag : case_flags()) {
    if (std::ranges::count(flags, flag.name) > 0) level = std::max(level, flag.level);
  }
  const files::InputFile text(id, "{" + members + "}");
  cases.push_back({&find_kind(id.substr(0, id.find('/'))), prefix + id, std::move(flags), level,
                   files::JsonFile(text).root()});
}

std::string space_members(std::string_view alpha, std::string_view weights, std::size_t dimension) {
  // Read as squares, the numbers come back as they are.
  const Space space(1, Weights::parse(weights, Weights::Form::squared), dimension);
  std::vector<std::string> list(dimension);
  for (std::size_t j = 0; j < dimension; ++j) list[j] = to_string(space.squared_weight(j));
  return fmt::format(R"("alpha": "{}", "weights": ["{}"])", alpha, fmt::join(list, R"(", ")"));
}

std::string lattice_members(Residue modulus, const std::vector<Residue>& z) {
  return fmt::format(R"("modulus": {}, "z": [{}])", modulus, fmt::join(z, ", "));
}

std::string shifted_members(Residue modulus, const std::vector<Residue>& z, std::string_view shift) {
  return fmt::format(R"({}, "shift": [{}])", lattice_members(modulus, z), shift);
}

std::string tau_member(std::string_view tau) {
  return tau == "greedy" ? R"("greedy": true)" : fmt::format(R"("tau": "{}")", tau);
}

std::string to_text(VectorSet set) { return std::string(set_entries.at(static_cast<std::size_t>(set)).name); }

std::vector<VectorSet> parse_sets(std::string_view name) {
  if (name == "all") return {every_set.begin(), every_set.end()};
  std::vector<std::string> names;
  for (const VectorSet set : every_set) {
    if (names.emplace_back(to_text(set)) == name) return {set};
  }
  throw Error(
      fmt::format("{} is no set of vectors: the sets are {} and all", excerpt(name), fmt::join(names, ", ")));
}

std::vector<CatalogueCase> catalogue(VectorSet set) {
  // The name of a later set keeps its ids apart from those that users have given their own cases.
  CatalogueBuilder all{set == VectorSet::basic ? "" : to_text(set) + "/", {}};
  set_entries.at(static_cast<std::size_t>(set)).add_cases(all);
  return std::move(all.cases);
}

}  // namespace randlat::conformance
