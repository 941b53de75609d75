#include "conformance/check.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "core/files/junit.hpp"

namespace randlat::conformance {

std::string to_text(Result result) {
  constexpr std::array names{"holds", "fails", "missing", "undecided", "skipped", "not-applicable"};
  return names.at(static_cast<std::size_t>(result));
}

Result verdict_of(std::span<const Check> checks) {
  const auto has = [&](Result result) { return std::ranges::count(checks, result, &Check::result) > 0; };
  if (has(Result::fails) || has(Result::missing)) return Result::fails;
  if (has(Result::undecided)) return Result::undecided;
  return has(Result::holds) ? Result::holds : Result::fails;
}

std::optional<Mistake> joined(std::span<const Mistake> mistakes) {
  if (mistakes.empty()) return std::nullopt;
  Mistake all = mistakes[0];
  for (const Mistake& next : mistakes.subspan(1)) {
    all.name += "-and-" + next.name;
    all.explanation += "; and " + next.explanation;
  }
  return all;
}

std::string checks_as_junit(std::span<const Check> checks) {
  using Outcome = files::JunitCase::Outcome;
  constexpr std::array outcomes{Outcome::passed, Outcome::failed,  Outcome::failed,
                                Outcome::error,  Outcome::skipped, Outcome::skipped};
  std::vector<files::JunitCase> cases;
  cases.reserve(checks.size());
  for (const Check& check : checks) {
    std::string details = check.result == Result::holds ? check.message : "";
    if (check.mistake) details = check.mistake->name + ": " + check.mistake->explanation;
    if (!details.empty() && !check.details.empty()) details += '\n';
    details += check.details;
    cases.push_back({check.group, check.id, outcomes.at(static_cast<std::size_t>(check.result)),
                     check.result == Result::holds ? "" : check.message, details});
  }
  return files::junit_xml("randlat verify", cases);
}

}  // namespace randlat::conformance
