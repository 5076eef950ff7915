// Decides the units of a track file's positions.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_POSITION_UNITS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_POSITION_UNITS_H_

#include "absl/status/status.h"
#include "common/input/trajectories/columns/layout.h"
#include "common/input/trajectories/formats/tools.h"

namespace pacswarm {

// Fills in `layout.units`. A key overrules a cell's own unit, which overrules
// the header, then a statement above it, then the tool's habit. An error names
// the key that settles it, but not the file.
absl::Status ChoosePositionUnits(const proto::Targets& targets,
                                 const Tool& tool, Layout& layout,
                                 Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_POSITION_UNITS_H_
