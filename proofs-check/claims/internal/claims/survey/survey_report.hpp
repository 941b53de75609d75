#pragma once

#include "claims/survey/survey.hpp"

namespace randlat::proofs {

/// For people: a table of the claims, then what did not hold, with the command that shows it, and the
/// errata. `with_steps` adds each claim's steps to the table.
std::string survey_text(std::span<const ClaimSummary> summaries, bool with_steps);

/// For CI: a case for each claim and one for each of its steps. What is undecided is an error.
std::string survey_junit(std::span<const ClaimSummary> summaries);

/// For a shell: 1 if a claim fails, 3 if one is undecided, else 0.
int exit_status(Verdict verdict);

}  // namespace randlat::proofs
