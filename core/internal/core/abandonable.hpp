#pragma once

#include <functional>

namespace randlat {

/// Runs one long step that cannot call `check_stop`, such as a huge product in GMP. Within a StopScope it
/// runs on a thread of its own, which a stop leaves to end by itself. So `step` must own all that it touches,
/// and may not depend on the thread's floating-point state.
void run_abandonable(std::function<void()> step);

}  // namespace randlat
