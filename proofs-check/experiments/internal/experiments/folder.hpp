#pragma once

// The folder of an experiment (docs/experiment.md). Every file appears whole or not at all, and jobs with
// different replicates write different files, so they may share a folder.

#include <filesystem>
#include <functional>
#include <optional>

#include "experiments/sampling.hpp"

namespace randlat::proofs::experiment {

class Folder {
 public:
  /// Makes the folder, or opens it if it was made for the same plan. Any other experiment's is refused.
  Folder(std::filesystem::path path, Plan plan);

  const std::filesystem::path& path() const { return path_; }
  /// The file of the study with this extension, such as section6.csv.
  std::filesystem::path result(const std::string& extension) const;

  /// The errors of all replicates of one M, with NaN for those that are not stored.
  Errors load(Residue max_points) const;
  /// The errors of the replicates from `first` on.
  void store(Residue max_points, std::size_t first, const Errors& errors) const;
  /// Copies the samples of another folder of the same plan.
  void merge(const std::filesystem::path& other) const;

  /// The stored value, or compute(), which is then stored.
  double exact(const std::string& curve, Residue max_points, const std::function<double()>& compute) const;

 private:
  std::filesystem::path path_;
  Plan plan_;
};

/// How every JSON file of the folder opens: `format`, `version` and `parameters`, up to the comma.
std::string file_opening(std::string_view format, const Plan& plan);

/// Throws unless the folder holds an experiment with this plan.
void require_same_plan(const std::filesystem::path& folder, const Plan& plan);

/// How many replicates of the range none of the folders has for this M, going by the names of their files.
std::size_t count_missing(const std::vector<std::filesystem::path>& folders, Residue max_points,
                          ReplicateRange range);

bool holds_experiment(const std::filesystem::path& folder);

/// Whether the folder holds an experiment of version 1.
bool lacks_kernel_curves(const std::filesystem::path& folder);

/// Those of the experiment in the folder. Throws if there is none.
Parameters stored_parameters(const std::filesystem::path& folder);

/// `experiment-` and a digest of the plan, and of the seed if one was chosen.
std::string default_folder_name(const Plan& plan, const std::optional<std::uint64_t>& seed);

}  // namespace randlat::proofs::experiment
