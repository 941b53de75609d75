#include "interpreter.hpp"

#include <unistd.h>

#include <exception>

namespace randlat::python {
namespace {

/// Once the interpreter is shutting down, it ends a daemon thread that asks for the GIL by unwinding its
/// stack. Unwinding through the libraries would abort the process, so the thread sleeps here instead.
[[gnu::noinline]] void sleep_if_ended(const std::function<void()>& work) {
  struct Sleeper {
    int exceptions = std::uncaught_exceptions();
    bool has_returned = false;
    ~Sleeper() {
      while (!has_returned && std::uncaught_exceptions() == exceptions) pause();
    }
  } sleeper;
  work();
  sleeper.has_returned = true;
}

}  // namespace

void run_without_gil(const std::function<void()>& work) {
  struct Return {
    PyThreadState* state = PyEval_SaveThread();
    ~Return() {
      sleep_if_ended([this] { PyEval_RestoreThread(state); });
    }
  } const back;
  work();
}

void run_with_gil(const std::function<void()>& work) {
  struct Visit {
    PyGILState_STATE state{};
    Visit() {
      // After the shutdown there is no thread state left to return to.
      while (Py_IsInitialized() == 0 && PyGILState_GetThisThreadState() == nullptr) pause();
      sleep_if_ended([this] { state = PyGILState_Ensure(); });
    }
    ~Visit() { PyGILState_Release(state); }
  } const visit;
  sleep_if_ended(work);
}

void handle_signals() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

}  // namespace randlat::python
