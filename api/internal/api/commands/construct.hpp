#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct ConstructOptions {
  SpaceOptions space;
  RecipeOptions recipe;
  EngineOptions engine;
  Option threads = threads_option();

  OptionList list() { return join({space.list(), recipe.list(), engine.list(), {&threads}}); }
};

struct DesignResult {
  Report report;
  Design design;
};

DesignResult construct(const ConstructOptions& options, Monitor& monitor);

}  // namespace randlat::api
