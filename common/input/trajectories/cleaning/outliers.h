// Single fixes that lie far off their track.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_OUTLIERS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_OUTLIERS_H_

#include <vector>

#include "common/input/trajectories/diagnostics.h"
#include "common/input/trajectories/trajectory.h"

namespace pacswarm {

// A fix is suspect if the track goes out to it and straight back, at over ten
// times its speed before and after. It is dropped if no vehicle could do that,
// and otherwise draws a warning. Times must rise strictly.
void DropOutliers(const FixGeometry& geometry,
                  std::vector<Trajectory>& trajectories,
                  Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_OUTLIERS_H_
