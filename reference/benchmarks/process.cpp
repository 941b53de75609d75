// The reference behind the tool, as a whole process: its wall time and its peak memory.

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <string>
#include <utility>

#include "randlat/error.hpp"
#include "tool.hpp"
#include "unit.hpp"

namespace randlat::benchmarks {
namespace {

/// A new temporary folder, which is removed with all that it holds.
class InputFolder {
 public:
  InputFolder() : path_((std::filesystem::temp_directory_path() / "randlat-XXXXXX").string()) {
    if (mkdtemp(path_.data()) == nullptr) throw Error("cannot make the folder " + path_);
  }
  InputFolder(const InputFolder&) = delete;
  InputFolder& operator=(const InputFolder&) = delete;
  ~InputFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// The text with each {0} replaced by a temporary folder, which lasts until the program ends.
std::string in_input_folder(const std::string& text) {
  static const InputFolder folder;
  return fmt::format(fmt::runtime(text), folder.path());
}

void write_large_design() {
  run_tool(
      in_input_folder("construct --modulus 1048573 --dim 10 --weights j^-1 --seed 1 -o {0}/design.json"));
}

void write_large_model() {
  run_tool(in_input_folder("construct --modulus 1048573 --seed 1 -o {0}/plane.json"));
  run_tool(in_input_folder("points {0}/plane.json -o {0}/points.csv"));
  std::ifstream points(in_input_folder("{0}/points.csv"));
  std::ofstream values(in_input_folder("{0}/values.csv"));
  char comma = 0;
  for (double x = 0, y = 0; points >> x >> comma >> y;) {
    values << fmt::format("{}\n", std::expm1(x * (1 - x) * y * (1 - y)));
  }
  values.close();
  run_tool(in_input_folder("fit {0}/plane.json {0}/values.csv --index-set distinct -o {0}/model.json"));
}

void register_reference_process(const std::string& name, std::uint64_t runs, const std::string& command_line,
                                std::function<void()> prepare = {}) {
  const auto run = [command_line](std::uint64_t /*seed*/) { return run_tool(in_input_folder(command_line)); };
  register_in_units("process/" + name, runs, run, "reference", std::move(prepare));
}

const bool reference_processes_registered = [] {
  register_reference_process("verify-design", 1, "verify {0}/design.json", write_large_design);
  register_reference_process("criterion", 3, "criterion {0}/design.json --engine reference",
                             write_large_design);
  register_reference_process("candidates", 3, "candidates --modulus 1048573 --z 1 --engine reference");
  const std::string approx =
      "approx --function f1 --index-set distinct --engine reference --seed 1 --modulus ";
  register_reference_process("approx-small", 3, approx + "16381");
  register_reference_process("approx-large", 1, approx + "1048573");
  register_reference_process("verify-model", 1, "verify {0}/model.json {0}/values.csv", write_large_model);
  return true;
}();

}  // namespace
}  // namespace randlat::benchmarks
