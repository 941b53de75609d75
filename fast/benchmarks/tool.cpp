#include "tool.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <sstream>
#include <vector>

#include "randlat/error.hpp"

namespace randlat::benchmarks {

double run_tool(const std::string& command_line) {
  std::vector<std::string> words{RANDLAT_TOOL};
  std::istringstream stream(command_line);
  for (std::string word; stream >> word;) words.push_back(word);
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();

  const pid_t child = fork();
  if (child == 0) {
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    execv(arguments[0], arguments.data());
    _exit(127);
  }
  int status = -1;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0)
    throw Error("randlat " + command_line + " failed");
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

}  // namespace randlat::benchmarks
