// Fixes of one target at one time.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_REPEATS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_REPEATS_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "common/input/trajectories/columns/layout.h"
#include "common/input/trajectories/trajectory.h"

namespace pacswarm {

// Leaves one fix for each time; they must be in order. Where the places differ,
// `targets.clean` keeps the first, or of two the one on the track, unless there
// may be two targets. Otherwise the error names the file, both lines and the
// key.
absl::Status DropRepeats(const std::string& file, const Layout& layout,
                         const proto::Targets& targets,
                         std::vector<Trajectory>& trajectories,
                         Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_REPEATS_H_
