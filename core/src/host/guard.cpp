#include "core/guard.hpp"

#include <cmath>
#include <limits>
#include <new>
#include <stdexcept>

#include "host/context.hpp"
#include "randlat/error.hpp"

namespace randlat {
namespace {

static_assert(sizeof(0.1) == sizeof(double), "floating-point constants must be doubles");

void enter(GuardedCall& call) {
  ThreadState::install_default();
  this_context().call = &call;
}

void leave(const GuardedCall& call) {
  this_context().call = nullptr;
  call.host.install();
}

/// Two things that no setting mends. A processor may go on flushing to zero. And where this library is built
/// without inlining, the linker may take std::isfinite from a part of the host that has -ffast-math.
void require_ieee_arithmetic() {
  const volatile double least = std::numeric_limits<double>::min();
  const volatile double half = least / 2;
  if (half * 2 != least)
    throw Error("this thread flushes small numbers to zero, and randlat cannot turn that off");
  const volatile double not_a_number = std::numeric_limits<double>::quiet_NaN();
  if (std::isfinite(not_a_number) || !std::isnan(not_a_number)) {
    throw Error("randlat has got code that was compiled with -ffast-math: build randlat with optimisation");
  }
}

/// Made beforehand, since a copy needs no memory.
const Error& lack_of_memory() {
  static const Error error("there is not enough memory: ask for less, or raise the limit on memory");
  return error;
}

}  // namespace

Context& this_context() {
  thread_local Context context;
  return context;
}

[[gnu::noinline]] void detail::run_guarded(const std::function<void()>& work) {
  if (this_context().call != nullptr) {
    work();
    return;
  }
  const Error& no_memory = lack_of_memory();
  GuardedCall call;
  struct Exit {
    const GuardedCall& call;
    ~Exit() { leave(call); }
  } const exit{call};
  enter(call);
  try {
    require_ieee_arithmetic();
    work();
  } catch (const std::bad_alloc&) {
    rethrow_stop();
    throw Error(no_memory);
  } catch (const std::length_error&) {
    rethrow_stop();
    throw Error(no_memory);
  } catch (...) {
    rethrow_stop();
    throw;
  }
  rethrow_stop();
}

[[gnu::noinline]] void detail::run_as_host(const std::function<void()>& work) {
  GuardedCall* const call = this_context().call;
  if (call == nullptr) {
    work();
    return;
  }
  struct Return {
    GuardedCall& call;
    ThreadState library = ThreadState::current();
    ~Return() {
      call.host = ThreadState::current();
      library.install();
      this_context().call = &call;
    }
  } const back{*call};
  leave(*call);
  work();
}

}  // namespace randlat
