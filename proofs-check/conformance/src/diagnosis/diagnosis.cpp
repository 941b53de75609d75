#include "diagnosis/diagnosis.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "diagnosis/imitations.hpp"

namespace randlat::conformance {
namespace {

using CaseList = std::vector<std::size_t>;

/// N or M, and then the length of the input.
std::pair<Rational, std::size_t> size_of(const Question& question) {
  const JsonValue& input = question.input.value();
  Rational points;
  for (const JsonValue& member : input.children) {
    if (member.key == "modulus" || member.key == "max_points") points = number_of(member).value_or(0);
  }
  return {points, write_json(input).size()};
}

class Diagnostician {
 public:
  Diagnostician(std::span<const Question> questions, std::span<Ruling> rulings)
      : questions_(questions), rulings_(rulings), blame_(questions.size()) {}

  std::optional<Diagnosis> run() {
    for (const PipelineStep& step : pipeline()) examine(step);
    std::optional<Diagnosis> diagnosis = conclude();
    for (const std::size_t i : failures_) rulings_[i].check.mistake = joined(blame_[i]);
    return diagnosis;
  }

 private:
  bool fails(std::size_t i) const { return rulings_[i].check.result == Result::fails; }
  /// Whether a right port in doubles may fail so.
  bool is_excused(std::size_t i) const {
    return rulings_[i].is_blamed_on("precision") || rulings_[i].is_blamed_on("tie-order");
  }
  bool is_wrong(std::size_t i) const { return fails(i) && !rulings_[i].check.mistake; }
  bool can_be_imitated(std::size_t i) const {
    return questions_[i].level == Level::doubles &&
           (!rulings_[i].check.mistake || rulings_[i].is_blamed_on("tie-order"));
  }

  /// Those that were judged, the smallest first.
  CaseList cases_of(std::string_view kind) const {
    std::multimap<std::pair<Rational, std::size_t>, std::size_t> by_size;
    for (std::size_t i = 0; i < questions_.size(); ++i) {
      if (questions_[i].kind->name != kind) continue;
      if (fails(i) || rulings_[i].check.result == Result::holds) by_size.emplace(size_of(questions_[i]), i);
    }
    CaseList cases;
    for (const auto& [size, i] : by_size) cases.push_back(i);
    return cases;
  }

  Observation observe(const PipelineStep& step, std::size_t i) const {
    const Question& question = questions_[i];
    try {
      return {is_wrong(i), step.imitate({*question.kind, question.input,
                                         question.input.with_value(rulings_[i].expected), *question.answer})};
    } catch (const Error& error) {
      return {is_wrong(i), [error](const Slips& /*slips*/) -> Fit { throw error; }};
    }
  }

  bool explain_together(const PipelineStep& step, const CaseList& cases, const std::set<std::string>& known) {
    std::vector<Observation> observations;
    observations.reserve(cases.size());
    for (const std::size_t i : cases) observations.push_back(observe(step, i));
    const std::optional<Blame> blame = explain(step.parts, observations, known);
    if (!blame) return false;
    for (std::size_t place = 0; place < cases.size(); ++place) {
      if (is_wrong(cases[place])) blame_[cases[place]] = (*blame)[place];
    }
    return true;
  }

  /// A file may gather single cases from several programs. Each must still agree with the passes.
  void explain_own_cases(const PipelineStep& step, const CaseList& cases) {
    constexpr std::ptrdiff_t most_cases = 8;
    const auto wrong = std::ranges::count_if(cases, [&](std::size_t i) { return is_wrong(i); });
    if (wrong < 2 || wrong > most_cases) return;
    for (const std::size_t i : cases) {
      if (!is_wrong(i) || !questions_[i].is_own) continue;
      CaseList with_passes = cases;
      std::erase_if(with_passes, [&](std::size_t other) { return other != i && is_wrong(other); });
      explain_together(step, with_passes, {});
    }
  }

  void examine(const PipelineStep& step) {
    const CaseList cases = cases_of(step.kind);
    const auto rests_on_any = [&](const std::set<std::string_view>& kinds) {
      return std::ranges::any_of(step.rests_on, [&](std::string_view kind) { return kinds.contains(kind); });
    };
    CaseList imitated = cases;
    std::erase_if(imitated, [&](std::size_t i) { return !can_be_imitated(i); });
    if (std::ranges::any_of(cases, [&](std::size_t i) { return is_wrong(i); })) {
      wrong_kinds_.insert(step.kind);
      if (rests_on_any(unexplained_kinds_)) {
        unexplained_kinds_.insert(step.kind);
      } else if (!explain_together(step, imitated, known_)) {
        unexplained_kinds_.insert(step.kind);
        explain_own_cases(step, imitated);
      }
    }
    // Beside a real mistake, an answer near the right one may have that cause too.
    const bool is_sound = !wrong_kinds_.contains(step.kind) && !rests_on_any(wrong_kinds_);
    for (const std::size_t i : cases) {
      if (!fails(i)) continue;
      failures_.push_back(i);
      if (rulings_[i].check.mistake && (is_sound || !is_excused(i))) blame_[i] = {*rulings_[i].check.mistake};
      for (const Mistake& mistake : blame_[i]) known_.insert(mistake.name);
    }
  }

  std::optional<Diagnosis> conclude() const {
    if (failures_.empty()) return std::nullopt;
    CaseList serious = failures_;
    std::erase_if(serious, [&](std::size_t i) { return is_excused(i); });
    if (serious.empty()) serious = failures_;
    const auto at = [&](std::size_t i, const std::optional<Mistake>& mistake, std::size_t explained) {
      return Diagnosis{mistake, std::string(questions_[i].kind->name), questions_[i].id, explained,
                       failures_.size()};
    };
    std::map<std::string, std::size_t> counts;
    for (const std::size_t i : serious) {
      for (const Mistake& mistake : blame_[i]) ++counts[mistake.name];
    }
    Diagnosis best = at(serious[0], std::nullopt, 0);
    for (const std::size_t i : serious) {
      for (const Mistake& mistake : blame_[i]) {
        if (counts[mistake.name] > best.explained) best = at(i, mistake, counts[mistake.name]);
      }
    }
    return best;
  }

  std::span<const Question> questions_;
  std::span<Ruling> rulings_;
  Blame blame_;
  /// By the pipeline, and within a kind by size.
  CaseList failures_;
  std::set<std::string> known_;
  std::set<std::string_view> wrong_kinds_;
  std::set<std::string_view> unexplained_kinds_;
};

}  // namespace

std::optional<Diagnosis> diagnose(std::span<const Question> questions, std::span<Ruling> rulings) {
  return Diagnostician(questions, rulings).run();
}

}  // namespace randlat::conformance
