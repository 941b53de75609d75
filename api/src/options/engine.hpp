#pragma once

#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

enum class Engine { fast, reference };

struct EngineChoice {
  Engine engine;
  /// For the reference.
  int digits;

  bool is_fast() const { return engine == Engine::fast; }
};

/// Refuses --digits with the fast engine.
EngineChoice read_engine(const EngineOptions& options, Engine fallback = Engine::fast);

/// Adds `engine`, which the text leaves out.
void report_engine(Report& report, const EngineChoice& choice);

}  // namespace randlat::api
