#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct BoundsOptions {
  SpaceOptions space;
  PointCountOptions points{.modulus = {Kind::number, "--modulus", "N", "Take this prime N instead"}};
  SelectionOptions selection{
      .greedy = {Kind::flag, "--greedy", "", "The best z_s instead: the bounds on R with tau = 0"}};
  Option lambda{Kind::number, "--lambda", "L", "The free parameter in [1/2, alpha) (default: the tightest)"};
  Option beta{Kind::number, "--beta", "B",
              "The free parameter of Theorem 4.5, in (0, 1] (default: the tightest)"};
  Option index_set{Kind::number, "--index-set", "SET", "The T of Theorem 4.5: paper (default), or a number"};
  EngineOptions engine{
      .engine = {Kind::word, "--engine", "NAME", "reference, the only one that computes bounds"}};
  Option threads = threads_option();

  OptionList list() {
    return join({space.list(),
                 points.list(),
                 {&selection.tau, &selection.greedy, &lambda, &beta, &index_set},
                 engine.list(),
                 {&threads}});
  }
};

Report bounds(const BoundsOptions& options, Monitor& monitor);

}  // namespace randlat::api
