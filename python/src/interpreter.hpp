#pragma once

// Leaving the interpreter for long work, and coming back to it.

#include <nanobind/nanobind.h>

#include <functional>

#include "core/guard.hpp"

namespace randlat::python {

namespace nb = nanobind;

void run_without_gil(const std::function<void()>& work);

/// Within `run_without_gil`, on its thread.
void run_with_gil(const std::function<void()>& work);

/// With the GIL: throws what a handler raises, such as KeyboardInterrupt.
void handle_signals();

/// Returns work(), during which other threads of Python run.
template <class Work>
auto without_gil(const Work& work) {
  return detail::result_through(run_without_gil, work);
}

}  // namespace randlat::python
