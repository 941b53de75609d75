#pragma once

#include <filesystem>

namespace randlat {

/// The least limit on memory, in bytes, of this process's control groups and all those above them, in either
/// version of Linux's cgroups. Infinite if there is none. `root` stands for the root of the file system.
double control_group_memory(const std::filesystem::path& root = "/");

}  // namespace randlat
