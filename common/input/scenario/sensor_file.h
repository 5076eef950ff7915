// Fits a scenario to its sensor.file, which decides the agents: their number,
// their places and, unless it is given, their kind of sensor.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_SENSOR_FILE_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_SENSOR_FILE_H_

#include "common/input/scenario/origins.h"
#include "common/input/scenario/scenario.h"

namespace pacswarm {

// Before the truth is read. It does nothing without a file.
absl::Status PrepareForSensorFile(const Origins& origins,
                                  proto::Scenario& options);

// Once the scenario has its `sensors` and its `trajectories`.
absl::Status FitToSensorFile(const Origins& origins, Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_SENSOR_FILE_H_
