#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct OmegaOptions {
  Option ell{Kind::list, "--ell", "LIST", "The frequency, one integer a coordinate"};
  Option file{Kind::input, "FILE", "", "In place of --ell: many frequencies, one a row"};
  SpaceOptions space;
  PointCountOptions points{.modulus = {Kind::number, "--modulus", "N", "Take this prime N instead"}};
  SelectionOptions selection;
  EngineOptions engine{
      .engine = {Kind::word, "--engine", "NAME", "What ranks the candidates: reference (default) or fast"}};
  Option threads = threads_option();

  OptionList list() {
    return join({{&file, &ell}, space.list(), points.list(), selection.list(), {&engine.engine, &threads}});
  }
};

Report omega(const OmegaOptions& options, Monitor& monitor);

}  // namespace randlat::api
