#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

#include "api/call.hpp"
#include "api/commands/fit.hpp"
#include "api/design_options.hpp"
#include "api/report.hpp"
#include "api/user_function.hpp"

namespace randlat::api {

/// What a door must know to make its function.
struct FunctionRequest {
  std::size_t dimension;
  /// Of the test points.
  std::uint64_t seed;
  std::uint64_t replicate;
  /// Whether NaN on the lattice stands for a failed run, as it always does at a test point.
  bool may_fail;
};

struct ApproxOptions {
  Option design{Kind::input, "DESIGN", "",
                "A saved design or model, a lattice file, or a list of z; left out to construct one"};
  Option function{Kind::word, "--function", "NAME",
                  "f1, f2 or fading: test functions whose L2 error is exact"};
  Option expr{Kind::word, "--expr", "FORMULA",
              "A function of x1 ... xd, or of the names in --domain; its L2 error is estimated"};
  /// In place of those two: makes the door's own function. Since its values may be costly, it gets fewer test
  /// points.
  std::function<std::unique_ptr<UserFunction>(const FunctionRequest&)> callable;
  DesignOptions plan{
      "Random points for the estimate of the error, or 0 (default without --budget: 10000, fewer for a large "
      "model)"};
  Option z{Kind::list, "--z", "LIST", "With --modulus, a generating vector in place of the construction"};
  Option shift = shift_option();
  EngineOptions engine;
  Option threads = threads_option();

  OptionList list() {
    return join({{&design, &function, &expr}, plan.list(), {&z, &shift}, engine.list(), {&threads}});
  }
};

ModelResult approx(const ApproxOptions& options, Monitor& monitor);

}  // namespace randlat::api
