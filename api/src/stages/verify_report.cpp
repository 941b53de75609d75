#include "stages/verify_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "options/recipe.hpp"

namespace randlat::api {
namespace {

using conformance::Check;
using conformance::Result;

/// A user's id may hold anything.
std::string without_controls(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return text;
}

}  // namespace

void report_design_findings(Report& report, const conformance::DesignClaim& claim,
                            const conformance::DesignFindings& findings) {
  report_selection(report, claim.selection);
  report.real(criterion_key(claim.selection.criterion()), findings.criterion);
  if (findings.bound) report.real("r_squared_bound", *findings.bound).remark("Theorem 3.2");
  if (findings.standings.empty()) return;
  std::vector<Residue> ranks;
  std::vector<Report> steps;
  for (const reference::Standing& standing : findings.standings) {
    ranks.push_back(standing.rank);
    steps.emplace_back()
        .integer("s", ranks.size() + 1)
        .integer("z", claim.lattice.z()[ranks.size()])
        .integer("rank", standing.rank)
        .integer("first_tied", standing.first_tied)
        .integer("last_tied", standing.last_tied)
        .flag("capped", standing.capped);
  }
  report.integer("candidate_count", reference::candidate_count(claim.lattice.modulus(), claim.selection));
  report.integers("ranks", ranks, true).remark("from z_2 on");
  report.rows("steps", std::move(steps)).unshown();
}

void report_answer_findings(Report& report, const conformance::AnswerFindings& findings) {
  std::vector<Report> rows;
  for (const conformance::CaseKind& kind : conformance::case_kinds()) {
    if (std::ranges::count(findings.checks, kind.name, &Check::group) == 0) continue;
    rows.emplace_back().text("kind", kind.name);
    for (const Result result :
         {Result::holds, Result::fails, Result::missing, Result::undecided, Result::skipped}) {
      rows.back().integer(to_text(result), std::ranges::count_if(findings.checks, [&](const Check& check) {
                            return check.group == kind.name && check.result == result;
                          }));
    }
  }
  report.rows("kinds", std::move(rows));
  if (findings.level_met) {
    report.text("level_met", conformance::to_text(*findings.level_met));
  } else if (findings.answers_vectors) {
    report.none("level_met");
  }
}

void report_checks(Report& report, std::span<const Check> checks) {
  std::vector<Report> rows;
  for (const Check& check : checks) {
    Report& row = rows.emplace_back();
    row.text("id", check.id).text("group", check.group).text("verdict", to_text(check.result));
    if (!check.message.empty()) row.text("message", check.message);
    if (check.mistake)
      row.text("mistake", check.mistake->name).text("explanation", check.mistake->explanation);
  }
  report.rows("checks", std::move(rows)).unshown();
  report.text("verdict", to_text(verdict_of(checks))).unshown();
}

std::string show_checks(std::span<const Check> checks, bool many) {
  constexpr std::size_t most_missing = 5;
  std::string text;
  std::size_t missing = 0;
  for (const Check& check : checks) {
    const bool is_plain =
        check.result == Result::skipped || (check.result == Result::holds && check.message.empty());
    if ((many && is_plain) || (check.result == Result::missing && ++missing > most_missing)) continue;
    text += fmt::format("{:9} {}{}{}\n", to_text(check.result), without_controls(check.id),
                        check.message.empty() ? "" : ": ", check.message);
    if (check.mistake) text += fmt::format("{:9} likely mistake: {}\n", "", check.mistake->explanation);
  }
  if (missing > most_missing) text += fmt::format("{:9} {} more\n", "missing", missing - most_missing);
  return fmt::format("\n{}{}verdict: {}\n", text, text.empty() ? "" : "\n", to_text(verdict_of(checks)));
}

}  // namespace randlat::api
