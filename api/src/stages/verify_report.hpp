#pragma once

// What `verify` reports.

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

/// A line for each check, and then the verdict. Of `many` checks, only the notable ones.
std::string show_checks(std::span<const conformance::Check> checks, bool many);

}  // namespace randlat::api
