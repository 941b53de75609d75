#pragma once

// The error of a model whose design has no test points, from further values of the function.

#include <cstddef>

#include "api/user_function.hpp"
#include "randlat/model.hpp"
#include "stages/model_report.hpp"

namespace randlat::api {

/// Fewer for a model whose values take long, and for a function whose own may.
std::size_t default_test_points(const Model& model, bool may_be_costly);

/// Samples f at these points, and adds to the evidence what they say of ‖f − model‖ in L2.
void test_afterwards(const UserFunction& f, const Model& model, const TestPoints& tests,
                     const Execution& execution, Evidence& evidence);

}  // namespace randlat::api
