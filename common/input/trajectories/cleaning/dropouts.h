// Rows that were written while the receiver had no position.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_DROPOUTS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_DROPOUTS_H_

#include <vector>

#include "common/input/trajectories/diagnostics.h"
#include "common/input/trajectories/trajectory.h"

namespace pacswarm {

// Drops the fixes that the file marks so, and those at exactly zero that the
// target cannot have reached. The fixes must be in order of time. A trajectory
// that has none left goes too, but at least one stays.
void DropFixesWithoutLock(const FixGeometry& geometry,
                          std::vector<Trajectory>& trajectories,
                          Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_DROPOUTS_H_
