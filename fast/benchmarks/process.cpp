// The tool as a whole process: its wall time and its peak memory.

#include <string>

#include "tool.hpp"
#include "unit.hpp"

namespace randlat::benchmarks {
namespace {

void register_process(const std::string& name, std::uint64_t seeds, const std::string& command_line) {
  register_in_units("process/" + name, seeds, [command_line](std::uint64_t seed) {
    return run_tool(command_line + " --seed " + std::to_string(seed));
  });
}

const bool processes_registered = [] {
  register_process("d100", 5, "construct --modulus 1048573 --dim 100 --weights j^-1");
  register_process("d2", 9, "construct --modulus 1048573 --dim 2");
  register_process("d2-alpha3", 9, "construct --modulus 1048573 --dim 2 --alpha 3");
  register_process("d2-alpha1.5", 9, "construct --modulus 1048573 --dim 2 --alpha 3/2");
  register_process("d20-awkward", 5, "construct --modulus 1048703 --dim 20 --weights j^-1");
  register_process("d5-large", 3, "construct --modulus 16777213 --dim 5 --weights j^-1");
  register_process("d5-largest", 1, "construct --modulus 67108859 --dim 5 --weights j^-1");
  register_process("approx", 9, "approx --function f1 --modulus 1048573");
  register_process("approx-kernel", 3,
                   "approx --function f1 --modulus 1048573 --dim 10 --weights j^-1 --estimator kernel");
  register_process("d20-greedy", 3, "construct --modulus 1048573 --dim 20 --weights j^-1 --greedy");
  const auto register_greedy = [](const std::string& name, const std::string& options) {
    register_process(
        "integration/" + name, 3,
        "construct --criterion integration --alpha 1 --greedy --squared-weights j^-2 " + options);
  };
  register_greedy("prime", "--modulus 1048573 --dim 100");
  register_greedy("power-of-2", "--modulus 2^20 --dim 100");
  register_greedy("power-of-3", "--modulus 3^12 --dim 20");
  register_greedy("embedded", "--modulus 2^20 --dim 100 --min-modulus 2^10");
  register_greedy("prime-orders", "--modulus 1048573 --dim 100 --squared-order-weights k!");
  register_greedy("power-of-2-orders", "--modulus 2^20 --dim 100 --squared-order-weights k!");
  for (const std::string modulus : {"1000003", "10000019"})
    register_process("N:" + modulus + "/d:20", 5, "construct --dim 20 --weights j^-1 --modulus " + modulus);
  return true;
}();

}  // namespace
}  // namespace randlat::benchmarks
