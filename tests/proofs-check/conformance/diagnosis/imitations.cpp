#include "diagnosis/imitations.hpp"

#include <algorithm>

#include "conformance/catalogue.hpp"
#include "support/catch.hpp"

namespace randlat::conformance {

TEST_CASE("the pipeline has every kind once, after those that it rests on") {
  std::vector<std::string_view> before;
  for (const PipelineStep& step : pipeline()) {
    for (const std::string_view kind : step.rests_on) CHECK(std::ranges::count(before, kind) == 1);
    before.push_back(step.kind);
  }
  for (const CaseKind& kind : case_kinds()) CHECK(std::ranges::count(before, kind.name) == 1);
  for (std::size_t i = 0; i < slip_table().size(); ++i) CHECK(slip_table()[i].slip == static_cast<Slip>(i));
}

TEST_CASE("without a slip, the imitation gives the reference's answer to every vector for doubles",
          "[slow]") {
  const files::InputFile origin("catalogue", "");
  for (const VectorSet set : {VectorSet::basic, VectorSet::pipeline}) {
    for (const CatalogueCase& entry : catalogue(set)) {
      if (entry.level != Level::doubles) continue;
      INFO(entry.id);
      const JsonNode input(origin, entry.input);
      const JsonValue expected = entry.kind->solve(input);
      const PipelineStep& step = *std::ranges::find(pipeline(), entry.kind->name, &PipelineStep::kind);
      CHECK(step.imitate({*entry.kind, input, {origin, expected}, {origin, expected}})({}) >= Fit::weak);
    }
  }
}

}  // namespace randlat::conformance
