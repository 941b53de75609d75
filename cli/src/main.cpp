#include <csignal>

#include "command_line.hpp"
#include "out_of_memory.hpp"

int main(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // a write past the file size limit then fails like any other
  randlat::cli::exit_when_out_of_memory();
  return static_cast<int>(randlat::cli::run_command_line(argc, argv));
}
