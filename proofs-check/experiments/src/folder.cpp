#include "experiments/folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <sstream>

#include "core/excerpt.hpp"
#include "core/files/json_file.hpp"
#include "core/files/output_file.hpp"
#include "core/limits.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::proofs::experiment {
namespace {

namespace fs = std::filesystem;

/// Version 2 is for the study practice with the curves of the kernel. All other folders have version 1.
constexpr int folder_version = 2;
constexpr std::string_view plan_file = "experiment.json";
constexpr std::string_view plan_format = "randlat-experiment";
constexpr std::string_view samples_format = "randlat-experiment-samples";
constexpr std::string_view exact_format = "randlat-experiment-exact";

bool is_present(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

void make_folder(const fs::path& path) {
  std::error_code failure;
  fs::create_directories(path, failure);
  if (failure) throw Error(fmt::format("cannot make the folder {}: {}", path.string(), failure.message()));
}

void read_json(const fs::path& path, std::string_view format,
               const std::function<void(const files::JsonNode&)>& read) {
  const files::InputFile file = files::InputFile::read(path);
  const files::JsonFile json(file);
  read(json.open(format, folder_version, "`randlat experiment` writes it"));
}

void read_plan_file(const fs::path& folder, const std::function<void(const files::JsonNode&)>& read) {
  if (!holds_experiment(folder)) {
    throw Error(
        fmt::format("{} is not the folder of an experiment: it has no {}", folder.string(), plan_file));
  }
  read_json(folder / plan_file, plan_format, read);
}

bool has_kernel_curves(const files::JsonNode& root) {
  return root.at("version").integer(1, folder_version) > 1;
}

void require_parameters(const files::JsonNode& root, const Plan& plan) {
  const files::JsonNode stored = root.at("parameters");
  for (const auto& [key, value] : parameters(plan)) {
    const std::optional<files::JsonNode> found = stored.find(key);
    if (found && found->text() == value) continue;
    root.fail(
        fmt::format("it was made with other parameters: {} was {}, and is now {}. Give the same options, or "
                    "another folder",
                    option_name(key), found ? excerpt(found->text()) : "not given", excerpt(value)));
  }
  if (has_kernel_curves(root) != plan.has_kernel) {
    root.fail(fmt::format(
        "it has version {}, {} the curves of the kernel, and cannot join an experiment {} them",
        plan.has_kernel ? 1 : 2, plan.has_kernel ? "without" : "with", plan.has_kernel ? "with" : "without"));
  }
}

/// The finished files of samples whose names start so, sorted.
std::vector<fs::path> sample_files(const fs::path& folder, const std::string& start) {
  std::vector<fs::path> found;
  std::error_code failure;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder / "samples", failure)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with(start) && name.ends_with(".json")) found.push_back(entry.path());
  }
  if (failure && failure != std::errc::no_such_file_or_directory) {
    throw Error(fmt::format("cannot list {}: {}", (folder / "samples").string(), failure.message()));
  }
  std::ranges::sort(found);
  return found;
}

/// A file of a result that can be computed again.
void read_stored(const fs::path& path, std::string_view format, const Plan& plan, Residue max_points,
                 const std::function<void(const files::JsonNode&)>& read) {
  try {
    read_json(path, format, [&](const files::JsonNode& root) {
      require_parameters(root, plan);
      if (root.at("max_points").integer(2, limits::max_modulus) != max_points)
        root.fail("its M is not that of its name");
      read(root);
    });
  } catch (const Error& error) {
    throw Error(std::string(error.what()) + " (remove that file to have it computed again)");
  }
}

double stored_error(const files::JsonNode& node) {
  if (node.real() < 0) node.fail("an error cannot be negative");
  return node.real();
}

/// Calls take(first, errors) for every file of one M.
void for_each_stored(const fs::path& folder, const Plan& plan, Residue max_points,
                     const std::function<void(std::size_t, const Errors&)>& take) {
  for (const fs::path& path : sample_files(folder, fmt::format("M{}-", max_points))) {
    std::int64_t first = 0;
    Errors errors;
    read_stored(path, samples_format, plan, max_points, [&](const files::JsonNode& root) {
      const auto replicates = static_cast<std::int64_t>(plan.replicates);
      first = root.at("first").integer(0, replicates - 1);
      const std::int64_t count = root.at("last").integer(first + 1, replicates) - first;
      for (const Label& label : sampled_labels(plan)) {
        const files::JsonNode list = root.at("errors").at(label.curve);
        std::ranges::transform(list.items(), std::back_inserter(errors.emplace_back()), stored_error);
        if (std::ssize(errors.back()) != count) list.fail(fmt::format("it must hold {} numbers", count));
      }
    });
    take(static_cast<std::size_t>(first), errors);
  }
}

}  // namespace

std::string file_opening(std::string_view format, const Plan& plan) {
  std::vector<std::string> entries;
  for (const auto& [key, value] : parameters(plan))
    entries.push_back(fmt::format("\"{}\": {}", key, files::json_string(value)));
  return fmt::format("{}  \"parameters\": {{{}}},\n", files::json_opening(format, plan.has_kernel ? 2 : 1),
                     fmt::join(entries, ", "));
}

std::size_t count_missing(const std::vector<fs::path>& folders, Residue max_points, ReplicateRange range) {
  const std::string start = fmt::format("M{}-", max_points);
  std::vector<ReplicateRange> stored;
  for (const fs::path& folder : folders) {
    if (!holds_experiment(folder)) continue;
    for (const fs::path& path : sample_files(folder, start)) {
      std::istringstream name(path.stem().string().substr(start.size()));
      name.imbue(std::locale::classic());
      ReplicateRange found;
      if ((name >> found.first).ignore() >> found.last) stored.push_back(found);
    }
  }
  std::ranges::sort(stored, {}, &ReplicateRange::first);
  std::size_t missing = 0;
  std::size_t next = range.first;
  for (const auto [first, last] : stored) {
    missing += std::clamp(first, next, range.last) - next;
    next = std::clamp(std::max(first, last), next, range.last);
  }
  return missing + range.last - next;
}

bool holds_experiment(const fs::path& folder) { return is_present(folder / plan_file); }

void require_same_plan(const fs::path& folder, const Plan& plan) {
  read_plan_file(folder, [&](const files::JsonNode& root) { require_parameters(root, plan); });
}

bool lacks_kernel_curves(const fs::path& folder) {
  bool lacks = false;
  if (holds_experiment(folder))
    read_plan_file(folder, [&](const files::JsonNode& root) { lacks = !has_kernel_curves(root); });
  return lacks;
}

Parameters stored_parameters(const fs::path& folder) {
  Parameters found;
  read_plan_file(folder, [&](const files::JsonNode& root) {
    const files::JsonNode stored = root.at("parameters");
    for (const files::JsonValue& entry : stored.value().children) {
      found.emplace_back(entry.key, stored.at(entry.key).text());
    }
  });
  return found;
}

std::string default_folder_name(const Plan& plan, const std::optional<std::uint64_t>& seed) {
  std::string text = seed ? std::to_string(*seed) : "";
  for (const auto& [key, value] : parameters(plan)) {
    if (key != "seed") text += fmt::format(" {}={}", key, value);
  }
  std::uint64_t digest = 0;
  for (const char byte : text) digest = RandomStream(digest, static_cast<unsigned char>(byte)).next();
  return fmt::format("experiment-{:08x}", digest >> 32);
}

Folder::Folder(fs::path path, Plan plan) : path_(std::move(path)), plan_(std::move(plan)) {
  if (holds_experiment(path_)) {
    require_same_plan(path_, plan_);
    return;
  }
  for (const char* extension : {"csv", "json", "gp", "svg", "png"}) {
    if (is_present(result(extension))) {
      throw Error(
          fmt::format("{} would be overwritten, and its folder is not that of an experiment: choose another",
                      result(extension).string()));
    }
  }
  make_folder(path_);
  files::write_file(path_ / plan_file,
                    fmt::format("{}  \"sizes\": [{}]\n}}\n", file_opening(plan_format, plan_),
                                fmt::join(sizes(plan_), ", ")));
}

fs::path Folder::result(const std::string& extension) const {
  return path_ / (study_name(plan_.study) + "." + extension);
}

Errors Folder::load(Residue max_points) const {
  Errors all(sampled_labels(plan_).size(),
             std::vector(plan_.replicates, std::numeric_limits<double>::quiet_NaN()));
  for_each_stored(path_, plan_, max_points, [&](std::size_t first, const Errors& errors) {
    for (std::size_t row = 0; row < all.size(); ++row) std::ranges::copy(errors[row], &all[row][first]);
  });
  return all;
}

void Folder::store(Residue max_points, std::size_t first, const Errors& errors) const {
  const std::size_t last = first + errors.front().size();
  std::vector<std::string> lists;
  for (const Label& label : sampled_labels(plan_)) {
    lists.push_back(fmt::format("    \"{}\": [{}]", label.curve, fmt::join(errors[lists.size()], ",")));
  }
  make_folder(path_ / "samples");
  files::write_file(
      path_ / "samples" / fmt::format("M{}-{}-{}.json", max_points, first, last),
      fmt::format(
          "{}  \"max_points\": {},\n  \"first\": {},\n  \"last\": {},\n  \"errors\": {{\n{}\n  }}\n}}\n",
          file_opening(samples_format, plan_), max_points, first, last, fmt::join(lists, ",\n")));
}

void Folder::merge(const fs::path& other) const {
  for (const Residue size : sizes(plan_)) {
    for_each_stored(other, plan_, size,
                    [&](std::size_t first, const Errors& errors) { store(size, first, errors); });
  }
}

double Folder::exact(const std::string& curve, Residue max_points,
                     const std::function<double()>& compute) const {
  const fs::path path = path_ / "exact" / fmt::format("M{}-{}.json", max_points, curve);
  double value = 0;
  if (is_present(path)) {
    read_stored(path, exact_format, plan_, max_points, [&](const files::JsonNode& root) {
      if (root.at("curve").text() != curve) root.fail("its curve is not that of its name");
      value = stored_error(root.at("rmse"));
    });
    return value;
  }
  value = compute();
  make_folder(path.parent_path());
  files::write_file(path, fmt::format("{}  \"curve\": \"{}\",\n  \"max_points\": {},\n  \"rmse\": {}\n}}\n",
                                      file_opening(exact_format, plan_), curve, max_points, value));
  return value;
}

}  // namespace randlat::proofs::experiment
