#pragma once

// The border between the host program and the libraries. Every public function that computes with doubles or
// MPFR, reads or writes numbers, or may take much memory has its body in `guarded`.

#include <cfloat>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__ || FLT_EVAL_METHOD > 0
#error "randlat's error bounds need IEEE doubles, with every operation rounded as written"
#endif

namespace randlat {
namespace detail {

// Out of line, so that no compiler moves arithmetic across the change of state.
void run_guarded(const std::function<void()>& work);
void run_as_host(const std::function<void()>& work);

template <class Work>
auto result_through(void (*run)(const std::function<void()>&), const Work& work) {
  if constexpr (std::is_void_v<decltype(work())>) {
    run(std::cref(work));
  } else {
    std::optional<decltype(work())> result;
    run([&] { result.emplace(work()); });
    return std::move(*result);
  }
}

}  // namespace detail

/// Returns work(), run in the state that the libraries assume: rounding to nearest, gradual underflow, no
/// traps, MPFR's defaults and the C locale. Afterwards the thread has its own state back, flags included, and
/// no thread that the work started is left. A lack of memory comes out as an Error. Within another `guarded`
/// it only calls work().
template <class Work>
auto guarded(const Work& work) {
  return detail::result_through(detail::run_guarded, work);
}

/// Returns work(), run in the state that the host had when it called: for the user's callbacks. What they
/// change in that state stays changed for the host. A switch costs some 100 ns, so put it around a loop.
template <class Work>
auto as_host(const Work& work) {
  return detail::result_through(detail::run_as_host, work);
}

}  // namespace randlat
