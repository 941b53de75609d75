#pragma once

#include <filesystem>

#include "experiments/curve.hpp"

namespace randlat::proofs::experiment {

/// A gnuplot script that draws STUDY.svg and STUDY.png from STUDY.csv, which holds these curves. It is made
/// of numbers and fixed words alone: no text of the user's enters it.
std::string figure_script(const Plan& plan, const std::vector<Curve>& curves);

/// Runs gnuplot, from PATH and without a shell, on a script and in the script's folder. Returns why that
/// failed, or nothing.
std::optional<std::string> run_gnuplot(const std::filesystem::path& script);

}  // namespace randlat::proofs::experiment
