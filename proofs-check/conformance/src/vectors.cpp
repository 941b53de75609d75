#include "conformance/vectors.hpp"

#include <fmt/format.h>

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

std::string vectors_text(const Execution& execution) {
  std::vector<std::string> kinds;
  for (const CaseKind& kind : case_kinds()) kinds.push_back(member_line(kind.name, kind.description));
  std::vector<std::string> flags;
  for (const Flag& flag : case_flags()) flags.push_back(member_line(flag.name, flag.explanation));
  const std::vector<CatalogueCase> entries = catalogue();
  std::vector<std::string> cases(entries.size());
  parallel_for(entries.size(), execution, [&](std::size_t i) { cases[i] = case_text(entries[i]); });
  return fmt::format(
      "{}  \"about\": {},\n  \"kinds\": {{\n{}\n  }},\n  \"flags\": {{\n{}\n  }},\n  \"cases\": [\n{}\n  "
      "]\n}}\n",
      files::json_opening(vectors_format, vectors_version), files::json_string(vectors_introduction),
      fmt::join(kinds, ",\n"), fmt::join(flags, ",\n"), fmt::join(cases, ",\n"));
}

}  // namespace randlat::conformance
