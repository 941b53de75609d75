#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"
#include "api/sample_options.hpp"

namespace randlat::api {

/// What a lattice is held to. The options come first, then the file's parameters, then the defaults.
struct DesignClaimOptions {
  LatticeOptions lattice{
      .file = {Kind::input, "FILE", "",
               "A lattice file, a list of z, a design, a model, answers to the vectors, or many draws"}};
  Option shift = shift_option();
  SelectionOptions selection;
  Option max_points{Kind::number, "--max-points", "M", "The M that N was drawn for"};
  Option min_modulus = min_modulus_option();
  Option seed{Kind::number, "--seed", "S", "The seed that is to give the design"};
  Option replicate{Kind::number, "--replicate", "I", "Its replicate (default 0)"};

  /// Without the file.
  OptionList list() {
    return join({lattice.space.list(),
                 {&lattice.modulus, &lattice.z, &shift},
                 selection.list(),
                 {&max_points, &min_modulus, &seed, &replicate}});
  }
};

struct VerifyOptions {
  DesignClaimOptions claim;
  Option values{Kind::input, "VALUES", "", "After a model: the values that it was fitted to"};
  SampleOptions samples;
  Option tolerance{Kind::number, "--tolerance", "E",
                   "For coefficients, as a share of the values' root mean square (default 1e-10)"};
  Option level{Kind::word, "--level", "LEVEL",
               "For answers: exact (default), or double to skip what doubles cannot do"};
  Option kinds{Kind::list, "--kinds", "LIST",
               "For answers: judge these kinds of case alone; algorithm stands for the usual ones"};
  Option set{Kind::list, "--set", "LIST",
             "For answers: the sets that need answers (default: those that have any)"};
  Option false_alarm{Kind::number, "--false-alarm", "P",
                     "For draws: the most probability with which a right port fails (default 1e-6)"};
  Option junit = junit_option();
  Option threads = threads_option();

  OptionList list() {
    return join({{&claim.lattice.file, &values},
                 claim.list(),
                 samples.list(),
                 {&tolerance, &level, &kinds, &set, &false_alarm, &junit, &threads}});
  }
};

Judgement verify(const VerifyOptions& options, Monitor& monitor);

}  // namespace randlat::api
