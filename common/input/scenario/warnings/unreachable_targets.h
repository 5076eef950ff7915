// Whether the agents can keep up with the targets, and find them at all.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_UNREACHABLE_TARGETS_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_UNREACHABLE_TARGETS_H_

#include <optional>
#include <string>

#include "common/input/scenario/scenario.h"

namespace pacswarm {

// A warning if some target is too fast for the vehicles.
std::optional<std::string> OutrunWarning(const Scenario& scenario);

// A warning if some target lies beyond the sensors of the agents.
std::optional<std::string> OutOfSightWarning(const Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_UNREACHABLE_TARGETS_H_
