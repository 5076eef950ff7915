// Where a scenario's agents and targets are, as far as that is known before a
// run.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_EXTENT_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_EXTENT_H_

#include <string>

#include "common/input/scenario/scenario.h"
#include "common/model/box.h"

namespace pacswarm {

// "350 m", "51 km".
std::string MetresText(double metres);

// How many of a track's fixes bear on the run.
int FixesInRun(const proto::Tracks::Track& trajectory,
               const proto::Scenario& options);

// Around a track's first `fixes`. Without any, it is not bounded.
Box TrajectoryBox(const proto::Tracks::Track& trajectory, int fixes);

// Around the places at which the agents start.
Box StartBox(const proto::Scenario& options);

// Around the places at which simulated targets start, or all recorded fixes.
Box TargetBox(const Scenario& scenario);

// Around the places to which the vehicles go if they follow the targets.
Box FlightBox(const Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_EXTENT_H_
