#include "options/engine.hpp"

#include "core/limits.hpp"
#include "randlat/enclosure.hpp"

namespace randlat::api {

EngineChoice read_engine(const EngineOptions& options, Engine fallback) {
  Engine engine = fallback;
  if (const auto word = options.engine.choice({"fast", "reference"})) {
    engine = *word == "fast" ? Engine::fast : Engine::reference;
  }
  if (engine == Engine::fast && options.digits.given()) {
    throw Error("--digits needs --engine reference: the fast engine certifies no digits");
  }
  return {engine, static_cast<int>(
                      options.digits.integer(1, limits::max_digits).value_or(reference::default_digits))};
}

void report_engine(Report& report, const EngineChoice& choice) {
  report.text("engine", choice.is_fast() ? "fast" : "reference").unshown();
}

}  // namespace randlat::api
