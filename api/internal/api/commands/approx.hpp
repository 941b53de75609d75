#pragma once

#include "api/call.hpp"
#include "api/commands/fit.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"
#include "api/user_function.hpp"

namespace randlat::api {

struct ApproxOptions {
  Option design{Kind::input, "DESIGN", "",
                "A saved design or model, a lattice file, or a list of z; left out to construct one"};
  Option function{Kind::word, "--function", "NAME",
                  "f1, f2 or fading: test functions whose L2 error is exact"};
  Option expr{Kind::word, "--expr", "FORMULA",
              "A function of x1 ... xd, with period 1; its L2 error is estimated"};
  /// In place of those two: makes the door's own function, once the dimension is known. The recipe has the
  /// seed and the replicate of the test points. Since its values may be costly, it gets fewer of those.
  std::function<std::unique_ptr<UserFunction>(std::size_t dimension, const Recipe& recipe)> callable;
  Option test_points{Kind::number, "--test-points", "COUNT",
                     "Points for that estimate, or 0 for none (default 10000, fewer for a large model)"};
  SpaceOptions space;
  RecipeOptions recipe;
  Option z{Kind::list, "--z", "LIST", "With --modulus, a generating vector in place of the construction"};
  Option shift = shift_option();
  Option index_set = index_set_option();
  EngineOptions engine;
  Option threads = threads_option();

  OptionList list() {
    return join({{&design, &function, &expr, &test_points},
                 space.list(),
                 recipe.list(),
                 {&z, &shift, &index_set},
                 engine.list(),
                 {&threads}});
  }
};

ModelResult approx(const ApproxOptions& options, Monitor& monitor);

}  // namespace randlat::api
