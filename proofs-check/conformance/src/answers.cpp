#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "conformance/vectors.hpp"
#include "core/excerpt.hpp"
#include "core/threads.hpp"
#include "judge_case.hpp"

namespace randlat::conformance {
namespace {

struct Question {
  const CaseKind* kind;
  std::string id;
  Level level;
  Tolerance tolerance;
  JsonNode input;
  std::optional<JsonNode> answer;
};

Tolerance own_tolerance(const JsonNode& item, const CaseKind& kind) {
  const std::optional<JsonNode> stated = item.find("tolerance");
  if (!stated) return kind.tolerance;
  const auto part = [&](std::string_view key) -> std::string {
    const std::optional<JsonNode> node = stated->find(key);
    if (node && node->rational() < 0) node->fail("a tolerance cannot be negative");
    return node ? node->text() : "0";
  };
  return {part("relative"), part("absolute")};
}

Question own_question(const JsonNode& item, const std::string& id) {
  if (!item.find("input")) {
    item.fail(
        fmt::format("no vector has the id {}: a case of your own needs 'kind' and 'input'", excerpt(id)));
  }
  const std::string& name = item.at("kind").text();
  const CaseKind* kind = item.at("kind").blame([&] { return &find_kind(name); });
  const std::optional<JsonNode> level = item.find("level");
  const std::string level_name = level ? level->text() : "double";
  return {kind,
          id,
          item.blame([&] { return parse_level(level_name); }),
          own_tolerance(item, *kind),
          item.at("input"),
          item.find("answer")};
}

void require_same_input(const JsonNode& item, const Question& vector) {
  const std::optional<JsonNode> input = item.find("input");
  if (!input) return;
  if (const auto difference = first_difference(vector.input.value(), input->value(), {})) {
    input->fail(
        fmt::format("{} is the id of a vector with another input ({}): give a case of your own another id",
                    vector.id, *difference));
  }
}

Check judge_question(const Question& question, const Scope& scope) {
  Check check;
  if (question.level > scope.level ||
      (!scope.kinds.empty() && std::ranges::count(scope.kinds, question.kind) == 0)) {
    check = {"", "", Result::skipped, "outside the level or the kinds that were asked for"};
  } else if (!question.answer) {
    check = {"", "", Result::missing, "there is no answer"};
  } else {
    try {
      check = judge_case(*question.kind, question.input, *question.answer, question.tolerance);
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::undecided) {
        throw Error(fmt::format("case {}: {}", excerpt(question.id), error.what()));
      }
      check = {"", "", Result::undecided, error.what()};
    }
  }
  check.group = question.kind->name;
  check.id = question.id;
  return check;
}

std::optional<Level> highest_level_met(std::span<const Question> vectors, std::span<const Check> checks,
                                       Level asked) {
  Level met = asked;
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    if (checks[i].result == Result::holds || checks[i].result == Result::skipped) continue;
    if (vectors[i].level == Level::doubles) return std::nullopt;
    met = Level::doubles;
  }
  return met;
}

}  // namespace

AnswerFindings check_answers(const files::JsonFile& file, const Scope& scope, const Execution& execution) {
  const JsonNode root = file.open(vectors_format, vectors_version, "answer what `randlat vectors` writes");
  const std::vector<CatalogueCase> entries = catalogue();
  std::vector<Question> questions;
  questions.reserve(entries.size());
  for (const CatalogueCase& entry : entries) {
    questions.push_back({entry.kind, entry.id, entry.level, entry.kind->tolerance,
                         root.with_value(entry.input), std::nullopt});
  }

  const std::vector<JsonNode> items = items_of(root.at("cases"));
  AnswerFindings findings{{}, std::nullopt, items.empty()};
  std::set<std::string> ids;
  for (const JsonNode& item : items) {
    const std::string id = item.at("id").text();
    if (!ids.insert(id).second) item.fail(fmt::format("the id {} occurs twice", excerpt(id)));
    const auto index =
        static_cast<std::size_t>(std::ranges::find(entries, id, &CatalogueCase::id) - entries.begin());
    if (index == entries.size()) {
      questions.push_back(own_question(item, id));
      continue;
    }
    require_same_input(item, questions[index]);
    questions[index].answer = item.find("answer");
    findings.answers_vectors = true;
  }

  const std::span<const Question> asked =
      std::span(questions).subspan(findings.answers_vectors ? 0 : entries.size());
  findings.checks.resize(asked.size());
  parallel_for(asked.size(), execution,
               [&](std::size_t i) { findings.checks[i] = judge_question(asked[i], scope); });
  if (findings.answers_vectors) {
    findings.level_met = highest_level_met(asked.first(entries.size()), findings.checks, scope.level);
  }
  return findings;
}

}  // namespace randlat::conformance
