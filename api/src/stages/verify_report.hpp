#pragma once

// What `verify` reports.

#include <optional>
#include <span>
#include <string>

#include "api/report.hpp"
#include "conformance/design_checks.hpp"
#include "conformance/vectors.hpp"

namespace randlat::api {

/// The parameters, the criterion with its bound, and the rank of each z_s.
void report_design_findings(Report& report, const conformance::DesignClaim& claim,
                            const conformance::DesignFindings& findings);

/// The results of each kind, and the level that is met.
void report_answer_findings(Report& report, const conformance::AnswerFindings& findings);

/// Adds `checks` and `verdict` for programs; the text leaves them out.
void report_checks(Report& report, std::span<const conformance::Check> checks);

/// Adds `diagnosis` for programs; null if no case fails.
void report_diagnosis(Report& report, const std::optional<conformance::Diagnosis>& diagnosis);

/// A line for each check, and then the verdict. Of `many` checks, only the first few notable ones, and the
/// diagnosis in place of their mistakes.
std::string show_checks(std::span<const conformance::Check> checks, bool many,
                        const std::optional<conformance::Diagnosis>& diagnosis);

}  // namespace randlat::api
