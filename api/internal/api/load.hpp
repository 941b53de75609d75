#pragma once

// For a door that keeps designs and models as objects.

#include <variant>

#include "api/commands/construct.hpp"
#include "api/commands/fit.hpp"

namespace randlat::api {

struct LoadOptions {
  Option file{Kind::input, "FILE", "", "A saved design or model"};

  OptionList list() { return {&file}; }
};

using Loaded = std::variant<DesignResult, ModelResult>;

/// The report has the keys of `construct` or `fit` that the file determines, a model's by the fast engine.
Loaded load(const LoadOptions& options, Monitor& monitor);

}  // namespace randlat::api
