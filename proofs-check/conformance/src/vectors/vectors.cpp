#include "conformance/vectors.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "core/threads.hpp"

namespace randlat::conformance {
namespace {

constexpr std::string_view vectors_introduction =
    "Conformance vectors for the algorithm of arXiv:2409.18757, from the reference engine of randlat. Here "
    "r(h) is the product of |h_j|^alpha/gamma_j over h_j != 0, and `weights` lists gamma_j. Give each case "
    "an "
    "`answer` shaped like its `expected`, and run `randlat verify` on the file. A real may be off by "
    "absolute "
    "+ relative |expected|; integers must be equal. A case of the level double can be met with doubles and "
    "exact fractions, one of the level exact cannot. The manual's page mathematics.md defines the stream.";

std::string member_line(std::string_view key, std::string_view text) {
  return fmt::format("    {}: {}", files::json_string(key), files::json_string(text));
}

std::string case_text(const CatalogueCase& entry) {
  const files::InputFile origin(entry.id, "");
  const Tolerance& tolerance = entry.kind->tolerance;
  return fmt::format(
      "    {{\"id\": \"{}\", \"kind\": \"{}\", \"level\": \"{}\", \"flags\": {},\n"
      "     \"tolerance\": {{\"relative\": \"{}\", \"absolute\": \"{}\"}},\n"
      "     \"input\": {},\n     \"expected\": {}}}",
      entry.id, entry.kind->name, to_text(entry.level), write_json(json_list(entry.flags, json_text)),
      tolerance.relative, tolerance.absolute, write_json(entry.input),
      write_json(entry.kind->solve(JsonNode(origin, entry.input))));
}

}  // namespace

bool Scope::covers(const CaseKind& kind, Level of_case) const {
  return of_case <= level && (kinds.empty() || std::ranges::count(kinds, &kind) > 0);
}

VectorFile vector_file(const Scope& scope, const Execution& execution) {
  const std::vector<VectorSet> sets = scope.sets.empty() ? std::vector{VectorSet::basic} : scope.sets;
  std::vector<CatalogueCase> entries;
  std::set<std::string, std::less<>> used_flags;
  int version = 1;
  for (const VectorSet set : every_set) {
    if (std::ranges::count(sets, set) == 0) continue;
    if (set != VectorSet::basic) version = vectors_version;
    for (CatalogueCase& entry : catalogue(set)) {
      if (!scope.covers(*entry.kind, entry.level)) continue;
      used_flags.insert(entry.flags.begin(), entry.flags.end());
      entries.push_back(std::move(entry));
    }
  }
  std::vector<std::string> kinds;
  for (const CaseKind& kind : case_kinds()) {
    if (std::ranges::count(entries, &kind, &CatalogueCase::kind) == 0) continue;
    kinds.push_back(member_line(kind.name, kind.description));
  }
  std::vector<std::string> flags;
  for (const Flag& flag : case_flags()) {
    if (used_flags.contains(flag.name)) flags.push_back(member_line(flag.name, flag.explanation));
  }
  std::vector<std::string> cases(entries.size());
  parallel_for(entries.size(), execution, [&](std::size_t i) { cases[i] = case_text(entries[i]); });
  return {fmt::format("{}  \"about\": {},\n  \"kinds\": {{\n{}\n  }},\n  \"flags\": {{\n{}\n  }},\n"
                      "  \"cases\": [\n{}\n  ]\n}}\n",
                      files::json_opening(vectors_format, version), files::json_string(vectors_introduction),
                      fmt::join(kinds, ",\n"), fmt::join(flags, ",\n"), fmt::join(cases, ",\n")),
          entries.size()};
}

}  // namespace randlat::conformance
