// Decides which column of a track file plays which role.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_COLUMN_ROLES_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_COLUMN_ROLES_H_

#include "absl/status/status.h"
#include "common/input/trajectories/columns/candidates.h"
#include "common/input/trajectories/columns/layout.h"
#include "common/input/trajectories/formats/tools.h"

namespace pacswarm {

// Fills in `layout.columns`. An error names the key that settles it, but not
// the file.
absl::Status ChooseColumns(const proto::Targets& targets, const Tool& tool,
                           Layout& layout, Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_COLUMN_ROLES_H_
