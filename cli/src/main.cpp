#include <csignal>

#include "command_line.hpp"

int main(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // a write past the file size limit then fails like any other
  return static_cast<int>(randlat::cli::run_command_line(argc, argv));
}
