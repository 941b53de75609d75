#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

/// Any of these asks for one instance in place of random ones.
struct InstanceOptions {
  SpaceOptions space;
  PointCountOptions points{
      .max_points = {Kind::number, "--max-points", "M",
                     "Draw N from the primes above M/2 and up to M (default 64)"},
      .modulus = {Kind::number, "--modulus", "N", "Take this N instead; a prime, unless --z is given"}};
  Option z{Kind::list, "--z", "LIST", "The generating vector, with --modulus (default: drawn from the seed)"};
  SelectionOptions selection;
  Option replicate = replicate_option();
  Option index_set = index_set_option();
  Option lambda{Kind::number, "--lambda", "L",
                "The free parameter of the bounds, in [1/2, alpha) (default: the tightest)"};
  Option beta{Kind::number, "--beta", "B", "That of Theorem 4.5, in (0, 1] (default: the tightest)"};
  Option ell{Kind::list, "--ell", "LIST",
             "The frequency for lemma-2.3, remark-4.1 and lemma-4.4 (default: many)"};

  OptionList list() {
    return join({space.list(),
                 points.list(),
                 {&z},
                 selection.list(),
                 {&replicate, &index_set, &lambda, &beta, &ell}});
  }
};

/// These two have the claims' ids and the default in their help.
Option claims_option();
Option instances_option();

struct CheckOptions {
  Option claims = claims_option();
  Option instances = instances_option();
  Option search{Kind::flag, "--search", "", "Then climb toward the instance where each bound is tightest"};
  Option seed = seed_option();
  Option junit = junit_option();
  InstanceOptions instance;
  Option threads = threads_option();

  OptionList list() {
    return join({{&claims, &instances, &search, &seed, &junit}, instance.list(), {&threads}});
  }
};

Judgement check(const CheckOptions& options, Monitor& monitor);

}  // namespace randlat::api
