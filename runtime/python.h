// Gives `planner.python` its Python. The executable has none of its own, so it
// becomes an interpreter with the pacswarm package, which holds the same code.
#ifndef PACSWARM_RUNTIME_PYTHON_H_
#define PACSWARM_RUNTIME_PYTHON_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

// Names the interpreter, in place of the one that the package was built for.
inline constexpr char kPythonVariable[] = "PACSWARM_PYTHON";

// Loads each Python planner that the scenario uses, and fills in its
// `planner.python_digest`. Outside Python that gives NeedsPython().
absl::Status LoadPlanners(proto::Scenario& scenario);

// Replaces this process by Python, running the command line `words`. It returns
// only if that cannot be done.
absl::Status RestartInPython(const std::vector<std::string>& words);

}  // namespace pacswarm

#endif  // PACSWARM_RUNTIME_PYTHON_H_
