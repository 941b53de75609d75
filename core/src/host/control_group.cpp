#include "host/control_group.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <limits>
#include <locale>
#include <optional>
#include <sstream>
#include <string>

namespace randlat {
namespace {

namespace fs = std::filesystem;

constexpr double no_limit = std::numeric_limits<double>::infinity();

bool lists_memory(const std::string& names) {
  return ("," + names + ",").find(",memory,") != std::string::npos;
}

/// From the lines `number:controllers:path`. The one hierarchy of version 2 lists no controllers.
std::optional<fs::path> own_group(const fs::path& root, bool version_2) {
  std::ifstream file(root / "proc/self/cgroup");
  std::string number;
  std::string controllers;
  std::string path;
  while (std::getline(file, number, ':') && std::getline(file, controllers, ':') &&
         std::getline(file, path)) {
    if (version_2 ? controllers.empty() : lists_memory(controllers)) return path;
  }
  return std::nullopt;
}

/// The table of mounts spells a space, a tab or a backslash with three octal digits.
fs::path mount_path(std::string text) {
  for (std::size_t at = text.find('\\'); at != std::string::npos && at + 3 < text.size();
       at = text.find('\\', at + 1)) {
    const int code = 64 * (text[at + 1] - '0') + 8 * (text[at + 2] - '0') + (text[at + 3] - '0');
    text.replace(at, 4, 1, static_cast<char>(code));
  }
  return text;
}

double limit_in(const fs::path& path) {
  std::ifstream file(path);
  file.imbue(std::locale::classic());
  std::uint64_t bytes = 0;
  return file >> bytes ? static_cast<double>(bytes) : no_limit;
}

}  // namespace

double control_group_memory(const std::filesystem::path& root) {
  double least = no_limit;
  std::ifstream mounts(root / "proc/self/mountinfo");
  // A line: id, parent, device, the group at the top, where it is mounted, …, a dash, type, source, options.
  for (std::string line; std::getline(mounts, line);) {
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    std::string unused;
    std::string top;
    std::string place;
    std::string type;
    std::string options;
    std::istringstream(line) >> unused >> unused >> unused >> top >> place;
    std::istringstream(line.substr(dash + 3)) >> type >> unused >> options;
    const bool version_2 = type == "cgroup2";
    const std::optional<fs::path> group = own_group(root, version_2);
    if (!group || (!version_2 && !lists_memory(options))) continue;

    const fs::path below_top = group->lexically_relative(mount_path(top));
    if (below_top.empty() || *below_top.begin() == "..") continue;
    const char* const name = version_2 ? "memory.max" : "memory.limit_in_bytes";
    fs::path folder = root / mount_path(place).relative_path();
    least = std::min(least, limit_in(folder / name));
    for (const fs::path& step : below_top) least = std::min(least, limit_in((folder /= step) / name));
  }
  return least;
}

}  // namespace randlat
