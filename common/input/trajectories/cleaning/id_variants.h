// One id that a file spells in several ways.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_ID_VARIANTS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_ID_VARIANTS_H_

#include <vector>

#include "common/input/trajectories/diagnostics.h"
#include "common/input/trajectories/trajectory.h"

namespace pacswarm {

// Joins trajectories whose names differ only in case, spaces or leading zeros,
// if together they move as one target. The file's first spelling stays. Fixes
// must be in order of time, and are left so.
void JoinIdVariants(const FixGeometry& geometry,
                    std::vector<Trajectory>& trajectories,
                    Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_ID_VARIANTS_H_
