#pragma once

#include <string_view>

namespace randlat::cli {

/// From now on, Ctrl-C, SIGTERM and SIGHUP write "randlat: interrupted: `advice`" to standard error, and then
/// end the tool as they would have. A signal that is ignored, as under nohup, stays ignored.
void say_if_interrupted(std::string_view advice);

}  // namespace randlat::cli
