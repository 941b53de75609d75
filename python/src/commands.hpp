#pragma once

#include "interpreter.hpp"

namespace randlat::python {

/// Adds two dictionaries: `commands`, with a function (options, progress, helper) -> (report, product) for
/// each command, and `options`, with the name, the kind and the help of each command's options.
void bind_commands(nb::module_& module);

}  // namespace randlat::python
