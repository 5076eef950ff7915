// Decides where the axes of a track file point.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_AXIS_DIRECTIONS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_AXIS_DIRECTIONS_H_

#include "absl/status/status.h"
#include "common/input/trajectories/columns/layout.h"
#include "common/input/trajectories/formats/tools.h"

namespace pacswarm {

// Fills in `layout.order` and `layout.signs`. A header that names a direction
// is taken at its word, and the frame applies to the other axes. An error names
// the key that settles it, but not the file.
absl::Status ChooseAxisDirections(const proto::Targets& targets,
                                  const Tool& tool, Layout& layout,
                                  Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_AXIS_DIRECTIONS_H_
