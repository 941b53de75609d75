#pragma once

// The states in which a host program may leave a thread, and ways to look at other threads and processes.

#include <mpfr.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cfenv>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <thread>
#include <tuple>
#include <vector>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "core/threads.hpp"

// AddressSanitizer takes terabytes of addresses, and cannot run under a limit on them.
#ifdef __SANITIZE_ADDRESS__
#define RANDLAT_SANITIZED 1
#elif defined(__has_feature)
#define RANDLAT_SANITIZED __has_feature(address_sanitizer)
#else
#define RANDLAT_SANITIZED 0
#endif

namespace randlat::test {

struct HostMode {
  std::string name;
  std::function<void()> enter;
};

/// What a program that is linked with -ffast-math does when it starts.
inline void flush_to_zero() {
#if defined(__x86_64__)
  _mm_setcsr(_mm_getcsr() | 0x8040U);
#elif defined(__aarch64__)
  std::uint64_t control = 0;
  asm volatile("mrs %0, fpcr" : "=r"(control));
  asm volatile("msr fpcr, %0" : : "r"(control | (1U << 24U)));
#endif
}

inline std::vector<HostMode> host_modes() {
  return {{"upward", [] { std::fesetround(FE_UPWARD); }},
          {"downward", [] { std::fesetround(FE_DOWNWARD); }},
          {"toward zero", [] { std::fesetround(FE_TOWARDZERO); }},
          {"flush to zero", flush_to_zero},
          {"raised flags", [] { std::feraiseexcept(FE_OVERFLOW | FE_INVALID); }},
#ifdef __GLIBC__
          {"traps", [] { feenableexcept(FE_ALL_EXCEPT); }},
#endif
          {"narrow MPFR", [] { std::ignore = mpfr_set_emin(-4) + mpfr_set_emax(5); }},
          {"wide MPFR",
           [] { std::ignore = mpfr_set_emin(mpfr_get_emin_min()) + mpfr_set_emax(mpfr_get_emax_max()); }},
          {"MPFR's defaults and flags", [] {
             mpfr_set_default_prec(3);
             mpfr_set_default_rounding_mode(MPFR_RNDU);
             mpfr_flags_set(MPFR_FLAGS_ALL);
           }}};
}

/// All that these modes change, read without the library's help.
inline std::vector<long> observed_state() {
  std::vector<long> state{
      std::fegetround(),       std::fetestexcept(FE_ALL_EXCEPT), mpfr_get_emin(),  mpfr_get_emax(),
      mpfr_get_default_prec(), mpfr_get_default_rounding_mode(), mpfr_flags_save()};
#ifdef __GLIBC__
  state.push_back(fegetexcept());
#endif
  std::fenv_t held;
  std::feholdexcept(&held);
  const volatile double least = std::numeric_limits<double>::min();
  const volatile double half = least / 2;
  const volatile bool flushes = half == 0;
  std::fesetenv(&held);
  state.push_back(flushes);
  return state;
}

/// Runs `work` on a new thread in this mode, with no other flag raised. It must not use Catch2's assertions.
inline void in_mode(const HostMode& mode, const std::function<void()>& work) {
  std::exception_ptr failure;
  std::thread([&] {
    std::fesetenv(FE_DFL_ENV);
    mode.enter();
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    std::fesetenv(FE_DFL_ENV);
  }).join();
  if (failure) std::rethrow_exception(failure);
}

/// Runs `work` once on each of so many threads of a parallel loop.
inline void on_every_thread(int threads, const std::function<void()>& work) {
  std::atomic<int> arrived = 0;
  parallel_for(static_cast<std::size_t>(threads), threads, [&](std::size_t) {
    ++arrived;
    while (arrived < threads) std::this_thread::yield();
    work();
  });
}

/// Whether `claim` returns true in a child made by fork, which is ended if it hangs.
inline bool holds_in_child(const std::function<bool()>& claim) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(100);
    try {
      _exit(claim() ? 0 : 1);
    } catch (...) {
      _exit(1);
    }
  }
  int status = 1;
  return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

}  // namespace randlat::test
