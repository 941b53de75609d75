#include "randlat/conformance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <iterator>

#include "conformance/law_checks.hpp"
#include "core/excerpt.hpp"
#include "core/guard.hpp"
#include "core/threads.hpp"
#include "judging/questions.hpp"

namespace randlat::conformance {
namespace {

/// A caller's JSON, kept where nodes can refer to it.
class JsonTexts {
 public:
  JsonNode parse(std::string name, std::string_view text) {
    const files::InputFile& file = files_.emplace_back(std::move(name), std::string(text));
    return {file, trees_.emplace_back(files::JsonFile(file).root())};
  }

 private:
  std::deque<files::InputFile> files_;
  std::deque<JsonValue> trees_;
};

}  // namespace

std::vector<Vector> vectors(std::string_view set, const Execution& execution) {
  return guarded([&] {
    std::vector<CatalogueCase> entries;
    for (const VectorSet one : parse_sets(set))
      std::ranges::move(catalogue(one), std::back_inserter(entries));
    std::vector<Vector> all(entries.size());
    parallel_for(all.size(), execution, [&](std::size_t i) {
      const CatalogueCase& entry = entries[i];
      const files::InputFile origin(entry.id, "");
      all[i] = {entry.id, std::string(entry.kind->name), write_json(entry.input),
                write_json(entry.kind->solve(JsonNode(origin, entry.input))), entry.level};
    });
    return all;
  });
}

Check judge(const Vector& vector, std::string_view answer, Level level) {
  const std::string text(answer);
  return judge({&vector, 1}, {&text, 1}, level).checks.front();
}

Findings judge(std::span<const Vector> cases, std::span<const std::string> answers, Level level,
               const Execution& execution) {
  return guarded([&] {
    if (cases.size() != answers.size()) {
      throw Error(
          fmt::format("there are {} answers for {} cases: they must agree", answers.size(), cases.size()));
    }
    JsonTexts texts;
    std::vector<Question> questions;
    for (std::size_t i = 0; i < cases.size(); ++i) {
      const Vector& vector = cases[i];
      const CaseKind& kind = find_kind(vector.kind);
      questions.push_back({&kind, vector.id, vector.level, kind.tolerance,
                           texts.parse("the input of " + excerpt(vector.id), vector.input), std::nullopt});
      if (!answers[i].empty()) {
        questions.back().answer = texts.parse("the answer to " + excerpt(vector.id), answers[i]);
      }
    }
    AnswerFindings found = judge_questions(questions, {level}, execution);
    const Result verdict = verdict_of(found.checks);
    return Findings{verdict, std::move(found.checks), std::move(found.diagnosis)};
  });
}

Findings judge_draws(const Space& space, const PointCount& points, const Selection& selection,
                     std::span<const Draw> draws, double false_alarm, const Execution& execution) {
  return guarded([&] {
    Draws all;
    try {
      for (const Draw& draw : draws) all.add(draw.modulus, draw.z, draw.shift);
    } catch (const Error& error) {
      throw Error(fmt::format("draw {}: {}", all.size() + 1, error.what()));
    }
    std::vector<Check> checks = check_law({space, points, selection}, all, false_alarm, execution);
    const Result verdict = verdict_of(checks);
    return Findings{verdict, std::move(checks), std::nullopt};
  });
}

}  // namespace randlat::conformance
