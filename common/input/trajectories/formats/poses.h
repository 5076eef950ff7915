// Files of poses without a header: TUM's and EuRoC's. Both have time, x, y and
// z first, and then a quaternion.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_POSES_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_POSES_H_

#include <string>

#include "absl/status/statusor.h"
#include "common/input/trajectories/columns/layout.h"

namespace pacswarm {

// A layout with its columns chosen. Unless the scenario names the format, the
// rows have to look the part. Errors name the file.
absl::StatusOr<Layout> FindPoses(const std::string& file,
                                 absl::string_view text,
                                 const proto::Targets& targets);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_POSES_H_
