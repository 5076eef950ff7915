// Turns a file's fixes into tracks in metres from the origin.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_LOCALIZE_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_LOCALIZE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "common/input/trajectories/columns/layout.h"
#include "common/input/trajectories/trajectory.h"
#include "common/input/trajectories/trajectory_file.h"

namespace pacswarm {

// Orders the targets, and starts time at the first fix. Each trajectory's times
// must rise strictly. Errors name the file.
absl::StatusOr<Recording> Localize(const std::string& file,
                                   const Layout& layout,
                                   const proto::Targets::Origin& origin,
                                   std::vector<Trajectory> trajectories);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_LOCALIZE_H_
