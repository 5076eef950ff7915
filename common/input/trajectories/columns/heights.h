// Decides whether a file's tracks are level, where the scenario does not say.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_HEIGHTS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_HEIGHTS_H_

#include "absl/status/status.h"
#include "common/input/trajectories/columns/layout.h"
#include "common/input/trajectories/formats/tools.h"

namespace pacswarm {

// Takes the role from a "height" that is an object's size. If no column has the
// role, and a spare one could, the error asks for it.
absl::Status CheckHeights(const proto::Targets& targets, const Tool& tool,
                          Layout& layout, Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_HEIGHTS_H_
