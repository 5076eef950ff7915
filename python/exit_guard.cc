#include "python/exit_guard.h"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace pacswarm {
namespace {

// Only the thread that runs the command calls planners. Another may be the main
// thread of a program that ends while a daemon thread is in a command.
thread_local pid_t guarded_process = 0;

void FailIfGuarded() {
  if (guarded_process != getpid()) return;
  std::fputs(
      "pacswarm: the planner ended the process before the work was done, by "
      "os._exit or a library's exit\n",
      stderr);
  _exit(1);
}

}  // namespace

ExitGuard::ExitGuard()
    : os_(pybind11::module_::import("os")), original_(os_.attr("_exit")) {
  [[maybe_unused]] static const int kRegistered = std::atexit(FailIfGuarded);
  const auto guarded_exit = [](int status) {
    FailIfGuarded();
    _exit(status);
  };
  os_.attr("_exit") =
      pybind11::cpp_function(guarded_exit, pybind11::arg("status"));
  guarded_process = getpid();
}

ExitGuard::~ExitGuard() {
  guarded_process = 0;
  if (PyObject_SetAttrString(os_.ptr(), "_exit", original_.ptr()) != 0)
    PyErr_Clear();
}

}  // namespace pacswarm
