#include "host/control_group.hpp"

#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <string>

#include "support/catch.hpp"

namespace randlat {
namespace {

/// The limit in a file system that holds these files.
double limit_among(const std::map<std::string, std::string>& files) {
  const auto root = std::filesystem::temp_directory_path() / ("randlat-cgroup-" + std::to_string(getpid()));
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  }
  const double limit = control_group_memory(root);
  std::filesystem::remove_all(root);
  return limit;
}

TEST_CASE("the limit on memory is the least along the process's own group") {
  const auto limit = [](const std::string& job, const std::string& step) {
    return limit_among({{"proc/self/cgroup", "0::/slurm/job:7/step\n"},
                        {"proc/self/mountinfo",
                         "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
                         "35 24 0:30 / /sys/fs/cgroup rw,nosuid shared:9 - cgroup2 cgroup2 rw,nsdelegate\n"},
                        {"sys/fs/cgroup/slurm/memory.max", "max\n"},
                        {"sys/fs/cgroup/slurm/other/memory.max", "1\n"},
                        {"sys/fs/cgroup/slurm/job:7/memory.max", job},
                        {"sys/fs/cgroup/slurm/job:7/step/memory.max", step}});
  };
  CHECK(limit("8000000000\n", "max\n") == 8e9);
  CHECK(limit("8000000000\n", "9000000000\n") == 8e9);
  CHECK(limit("8000000000\n", "5000\n") == 5000);
  CHECK(std::isinf(limit("max\n", "max\n")));
  CHECK(std::isinf(limit_among({})));
}

TEST_CASE("a container of version 1 sees its own group at the top of the mount") {
  const auto limit = [](const std::string& group) {
    return limit_among({{"proc/self/cgroup", "5:cpu:/elsewhere\n4:blkio,memory:" + group + "\n0::/\n"},
                        {"proc/self/mountinfo",
                         "33 32 0:30 / /cpu rw - cgroup cgroup rw,cpu\n"
                         "36 32 0:33 /docker/a /my\\040groups rw - cgroup cgroup rw,blkio,memory\n"},
                        {"cpu/memory.limit_in_bytes", "1\n"},
                        {"my groups/memory.limit_in_bytes", "7000\n"},
                        {"my groups/inner/memory.limit_in_bytes", "6000\n"}});
  };
  CHECK(limit("/docker/a") == 7000);
  CHECK(limit("/docker/a/inner") == 6000);
  CHECK(std::isinf(limit("/docker/b")));
}

}  // namespace
}  // namespace randlat
