#include "claims/survey/survey_report.hpp"

#include <fmt/format.h>

#include "core/files/junit.hpp"
#include "judging/findings.hpp"

namespace randlat::proofs {
namespace {

constexpr std::string_view table_row = "{:22}{:15}{:>6} {:>6}  {}\n";

std::string short_decimal(const WideDouble& value) {
  return value.fits_double() ? fmt::format("{:.6g}", value.to_double()) : value.to_decimal(6);
}

std::string ratio_text(const Observation& seen) { return seen.ratio ? short_decimal(*seen.ratio) : "-"; }

std::string sides_text(const Observation& seen) {
  if (seen.left.empty()) return seen.note;
  return fmt::format("{}{}left side {}, right side {}", seen.note, seen.note.empty() ? "" : ": ", seen.left,
                     seen.right);
}

std::string table_rows(const ClaimSummary& summary, bool with_steps) {
  std::string text =
      fmt::format(table_row, summary.claim->id, to_string(summary.verdict), summary.tried, summary.applicable,
                  summary.applicable == 0 ? summary.reason : ratio_text(summary.steps[0].tightest));
  for (std::size_t i = 0; summary.applicable > 0 && i < summary.steps.size(); ++i) {
    const auto& [judged, seen, instance] = summary.steps[i];
    const Step& step = summary.claim->steps[i];
    if (!with_steps && !step.is_part) continue;
    text += fmt::format(table_row, fmt::format("  {}", step.id), to_string(seen.verdict), "", judged,
                        judged == 0 ? seen.note : fmt::format("{:12} {}", ratio_text(seen), step.statement));
  }
  return text;
}

std::string tightest_lines(const ClaimSummary& summary) {
  if (summary.applicable == 0) return "";
  std::string text;
  if (summary.tried > 1) text = "  " + command_line(summary.claim->id, *summary.steps[0].instance) + "\n";
  for (const auto& [name, figure] : summary.figures) {
    const auto* number = std::get_if<reference::Enclosure>(&figure);
    text += fmt::format(
        "  {}: {}\n", summary.claim->id,
        number ? name + " = " + short_decimal(number->value()) : describe(name, std::get<1>(figure)));
  }
  return text;
}

std::string trouble_lines(const ClaimSummary& summary) {
  if (summary.verdict != Verdict::fails && summary.verdict != Verdict::undecided) return "";
  return fmt::format("  {} {}: {}\n    {}\n", summary.claim->id, to_string(summary.verdict), summary.reason,
                     command_line(summary.claim->id, *summary.culprit));
}

std::string errata_lines(const ClaimSummary& summary) {
  std::string text;
  for (std::size_t i = 0; i < summary.errata.size(); ++i) {
    const Erratum& erratum = summary.claim->errata[i];
    text += fmt::format("  {}, {}: {}\n    printed: {}\n    correct: {}\n    at {}\n", summary.claim->id,
                        erratum.printed.id, erratum_status(summary.errata[i]), erratum.printed.statement,
                        erratum.correction, sides_text(summary.errata[i]));
  }
  return text;
}

std::string titled_section(std::string_view title, std::span<const ClaimSummary> summaries,
                           std::string (*lines)(const ClaimSummary&)) {
  std::string text;
  for (const ClaimSummary& summary : summaries) text += lines(summary);
  return text.empty() ? text : fmt::format("\n{}\n{}", title, text);
}

files::JunitCase::Outcome junit_outcome(Verdict verdict) {
  using enum files::JunitCase::Outcome;
  if (verdict == Verdict::holds) return passed;
  if (verdict == Verdict::fails) return failed;
  return verdict == Verdict::undecided ? error : skipped;
}

}  // namespace

std::string survey_text(std::span<const ClaimSummary> summaries, bool with_steps) {
  std::string text = fmt::format(table_row, "claim", "verdict", "tried", "met", "left/right");
  std::string own;
  for (const ClaimSummary& summary : summaries)
    (summary.claim->is_own ? own : text) += table_rows(summary, with_steps);
  if (!own.empty()) text += "Our own results, not the paper's and not refereed:\n" + own;
  if (!with_steps) text += "A verdict covers the steps of the proof too; name a claim to list them.\n";
  return text + titled_section("Where each is tightest:", summaries, tightest_lines) +
         titled_section("Errata, whose corrected forms are checked:", summaries, errata_lines) +
         titled_section("Not shown to hold:", summaries, trouble_lines);
}

std::string survey_junit(std::span<const ClaimSummary> summaries) {
  std::vector<files::JunitCase> cases;
  for (const ClaimSummary& summary : summaries) {
    const std::string id(summary.claim->id);
    const std::string group = summary.claim->is_own ? "own-results." + id : id;
    const std::string counts =
        fmt::format("{} tried, {} met the hypotheses\n", summary.tried, summary.applicable);
    cases.push_back({group, id, junit_outcome(summary.verdict), summary.reason,
                     counts + trouble_lines(summary) + errata_lines(summary)});
    for (std::size_t i = 0; summary.applicable > 0 && i < summary.steps.size(); ++i) {
      const auto& [judged, seen, instance] = summary.steps[i];
      const Step& step = summary.claim->steps[i];
      cases.push_back({group, fmt::format("{}/{}", id, step.id), junit_outcome(seen.verdict),
                       sides_text(seen),
                       fmt::format("{}\njudged on {} instances; tightest ratio {}\n{}\n", step.statement,
                                   judged, ratio_text(seen), command_line(id, *instance))});
    }
  }
  return files::junit_xml("randlat check", cases);
}

int exit_status(Verdict verdict) {
  if (verdict == Verdict::fails) return 1;
  return verdict == Verdict::undecided ? 3 : 0;
}

}  // namespace randlat::proofs
