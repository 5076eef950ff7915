// Keeps a planner that ends the process from passing for a success.
#ifndef PACSWARM_PYTHON_EXIT_GUARD_H_
#define PACSWARM_PYTHON_EXIT_GUARD_H_

#include <pybind11/pybind11.h>

namespace pacswarm {

// While one exists, Python's os._exit and C's exit end this process with a
// message and status 1. In a forked child they act as ever. It is made and
// destroyed under Python's lock.
class ExitGuard {
 public:
  ExitGuard();
  ExitGuard(const ExitGuard&) = delete;
  ExitGuard& operator=(const ExitGuard&) = delete;
  ~ExitGuard();

 private:
  pybind11::object os_;
  pybind11::object original_;
};

}  // namespace pacswarm

#endif  // PACSWARM_PYTHON_EXIT_GUARD_H_
