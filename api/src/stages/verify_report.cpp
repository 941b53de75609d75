#include "stages/verify_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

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

std::string check_line(const Check& check) {
  return fmt::format("{:9} {}{}{}\n", to_text(check.result), without_controls(check.id),
                     check.message.empty() ? "" : ": ", check.message);
}

std::string show_diagnosis(const conformance::Diagnosis& diagnosis, std::span<const Check> checks) {
  std::string text = "no known mistake explains the failures";
  if (diagnosis.mistake) {
    text = fmt::format("likely mistake: {}", diagnosis.mistake->explanation);
    if (diagnosis.failures > 1) {
      text += fmt::format("\n{:9} it explains {} of the {} failures", "", diagnosis.explained,
                          diagnosis.failures);
    }
  }
  text = fmt::format("diagnosis {}\n", text);
  if (diagnosis.failures == 1) return text;
  const Check& smallest = *std::ranges::find(checks, diagnosis.smallest_case, &Check::id);
  return text +
         fmt::format("{:9} start with the kind {}, and its smallest case that fails so:\n{:9} {}: {}\n", "",
                     diagnosis.kind, "", without_controls(smallest.id), smallest.message);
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

void report_diagnosis(Report& report, const std::optional<conformance::Diagnosis>& diagnosis) {
  if (!diagnosis) {
    report.none("diagnosis").unshown();
    return;
  }
  Report found;
  if (diagnosis->mistake) {
    found.text("mistake", diagnosis->mistake->name).text("explanation", diagnosis->mistake->explanation);
  } else {
    found.none("mistake").none("explanation");
  }
  found.text("kind", diagnosis->kind).text("case", diagnosis->smallest_case);
  found.integer("explained", diagnosis->explained).integer("failures", diagnosis->failures);
  report.object("diagnosis", std::move(found)).unshown();
}

std::string show_checks(std::span<const Check> checks, bool many,
                        const std::optional<conformance::Diagnosis>& diagnosis) {
  constexpr std::size_t most_alike = 5;
  std::string text;
  std::map<Result, std::size_t> counts;
  for (const Check& check : checks) {
    const bool is_plain =
        check.result == Result::skipped || (check.result == Result::holds && check.message.empty());
    if (many && (is_plain || ++counts[check.result] > most_alike)) continue;
    text += check_line(check);
    if (check.mistake && !many)
      text += fmt::format("{:9} likely mistake: {}\n", "", check.mistake->explanation);
  }
  for (const auto& [result, count] : counts) {
    if (count > most_alike) text += fmt::format("{:9} {} more\n", to_text(result), count - most_alike);
  }
  if (diagnosis) text += "\n" + show_diagnosis(*diagnosis, checks);
  return fmt::format("\n{}{}verdict: {}\n", text, text.empty() ? "" : "\n", to_text(verdict_of(checks)));
}

}  // namespace randlat::api
