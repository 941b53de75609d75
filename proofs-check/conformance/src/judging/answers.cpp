#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "conformance/vectors.hpp"
#include "core/excerpt.hpp"
#include "core/threads.hpp"
#include "diagnosis/diagnosis.hpp"
#include "judging/questions.hpp"

namespace randlat::conformance {
namespace {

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

void take_answer(const JsonNode& item, Question& question) {
  constexpr std::array<std::string_view, 8> keys{"answer", "id",    "kind",     "level",
                                                 "flags",  "input", "expected", "tolerance"};
  question.answer = item.find("answer");
  if (question.answer) return;
  if (const std::optional<std::string> stray = misspelling_of("answer", item.value(), keys)) {
    question.why_missing +=
        fmt::format(": {} is no key of a case, and the nearest is 'answer'", excerpt(*stray));
  }
}

Question own_question(const JsonNode& item, const std::string& id) {
  if (!item.find("input")) {
    item.fail(
        fmt::format("no vector has the id {}: a case of your own needs 'kind' and 'input'", excerpt(id)));
  }
  const std::string_view name = item.at("kind").text();
  const CaseKind* kind = item.at("kind").blame([&] { return &find_kind(name); });
  const std::optional<JsonNode> level = item.find("level");
  const std::string level_name = level ? level->text() : "double";
  return {kind,
          id,
          item.blame([&] { return parse_level(level_name); }),
          own_tolerance(item, *kind),
          item.at("input"),
          std::nullopt,
          true};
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

/// Whether a right port in doubles could have given it.
bool meets_doubles(const Ruling& ruling) {
  return ruling.check.result == Result::holds || ruling.check.result == Result::skipped ||
         ruling.is_blamed_on("tie-order");
}

std::optional<Level> highest_level_met(std::span<const Question> questions, std::span<const Ruling> rulings,
                                       Level asked) {
  Level met = asked;
  for (std::size_t i = 0; i < questions.size(); ++i) {
    const Result result = rulings[i].check.result;
    if (questions[i].is_own || result == Result::holds || result == Result::skipped) continue;
    if (questions[i].level == Level::doubles && !meets_doubles(rulings[i])) return std::nullopt;
    met = Level::doubles;
  }
  return met;
}

}  // namespace

AnswerFindings judge_questions(std::span<const Question> questions, const Scope& scope,
                               const Execution& execution) {
  std::vector<Ruling> rulings(questions.size());
  parallel_for(questions.size(), execution,
               [&](std::size_t i) { rulings[i] = judge_case(questions[i], scope); });
  AnswerFindings findings;
  findings.answers_vectors = !std::ranges::all_of(questions, &Question::is_own);
  if (findings.answers_vectors) findings.level_met = highest_level_met(questions, rulings, scope.level);
  findings.diagnosis = diagnose(questions, rulings);
  for (Ruling& ruling : rulings) findings.checks.push_back(std::move(ruling.check));
  return findings;
}

AnswerFindings check_answers(const files::JsonFile& file, const Scope& scope, const Execution& execution) {
  const JsonNode root = file.open(vectors_format, vectors_version, "answer what `randlat vectors` writes");
  std::map<VectorSet, std::vector<CatalogueCase>> entries;
  std::map<std::string, std::pair<VectorSet, Question>, std::less<>> vectors;
  for (const VectorSet set : every_set) {
    for (const CatalogueCase& entry : entries[set] = catalogue(set)) {
      vectors.try_emplace(entry.id, set,
                          Question{entry.kind, entry.id, entry.level, entry.kind->tolerance,
                                   root.with_value(entry.input), std::nullopt});
    }
  }

  std::set<VectorSet> sets(scope.sets.begin(), scope.sets.end());
  std::vector<Question> own;
  std::set<std::string> ids;
  for (const JsonNode& item : items_of(root.at("cases"))) {
    const std::string id = item.at("id").text();
    if (!ids.insert(id).second) item.fail(fmt::format("the id {} occurs twice", excerpt(id)));
    const auto vector = vectors.find(id);
    if (vector == vectors.end()) {
      take_answer(item, own.emplace_back(own_question(item, id)));
      continue;
    }
    auto& [set, question] = vector->second;
    require_same_input(item, question);
    take_answer(item, question);
    if (scope.sets.empty()) sets.insert(set);
  }
  if (sets.empty() && own.empty()) sets.insert(VectorSet::basic);

  std::vector<Question> questions;
  for (const VectorSet set : sets) {
    for (const CatalogueCase& entry : entries[set]) questions.push_back(vectors.at(entry.id).second);
  }
  questions.insert(questions.end(), own.begin(), own.end());
  return judge_questions(questions, scope, execution);
}

}  // namespace randlat::conformance
