#pragma once

// Writing down the cases of a set.

#include <string>
#include <string_view>
#include <vector>

#include "conformance/catalogue.hpp"
#include "randlat/lattice.hpp"

namespace randlat::conformance {

struct CatalogueBuilder {
  /// `id` is the kind and a name, with a slash between them. `members` is JSON without the braces.
  void add(const std::string& id, const std::string& members, std::vector<std::string> flags = {});

  /// What stands before each id.
  std::string prefix;
  std::vector<CatalogueCase> cases;
};

/// The weights are spelled out, so that no port has to read a rule.
std::string space_members(std::string_view alpha, std::string_view weights, std::size_t dimension);
std::string lattice_members(Residue modulus, const std::vector<Residue>& z);
/// `shift` is a list without its brackets.
std::string shifted_members(Residue modulus, const std::vector<Residue>& z, std::string_view shift);
/// Of a fraction, or of `greedy`.
std::string tau_member(std::string_view tau);
inline constexpr std::string_view by_integration = R"(, "criterion": "integration")";

void add_basic_cases(CatalogueBuilder& all);
void add_pipeline_cases(CatalogueBuilder& all);
void add_extended_cases(CatalogueBuilder& all);

}  // namespace randlat::conformance
