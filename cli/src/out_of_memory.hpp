#pragma once

namespace randlat::cli {

/// GMP, FFTW and the C and C++ run-times abort when an allocation fails. After this call the tool then says
/// so, and exits with the status of a limit that was passed. Only a program may do this, and not a library.
void exit_when_out_of_memory();

}  // namespace randlat::cli
