// Settings of navigation and of the tracker that would mislead. Each function
// takes a scenario as one type of agent has it.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_SENSING_WARNINGS_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_SENSING_WARNINGS_H_

#include <optional>
#include <string>

#include "common/input/scenario/scenario.h"

namespace pacswarm {

std::optional<std::string> NavigationWarning(const Scenario& scenario);
std::optional<std::string> TrackTimeoutWarning(const Scenario& scenario);
std::optional<std::string> LoneCameraWarning(const Scenario& scenario);
std::optional<std::string> UnwatchedWarning(const Scenario& scenario);
std::optional<std::string> RecordedRangeWarning(const Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_SENSING_WARNINGS_H_
