#pragma once

// Leaving the interpreter for long work, and coming back to it.

#include <nanobind/nanobind.h>

#include <functional>
#include <optional>
#include <utility>

namespace randlat::python {

namespace nb = nanobind;

void run_without_gil(const std::function<void()>& work);

/// Within `run_without_gil`, on its thread.
void run_with_gil(const std::function<void()>& work);

/// Returns work(), during which other threads of Python run.
template <class Work>
auto without_gil(const Work& work) {
  std::optional<decltype(work())> result;
  run_without_gil([&] { result.emplace(work()); });
  return std::move(*result);
}

}  // namespace randlat::python
