// Decides which of a track file's columns holds the times. Errors name the key
// that settles them, but not the file.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_TIME_COLUMN_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_TIME_COLUMN_H_

#include "absl/status/status.h"
#include "common/input/trajectories/columns/candidates.h"
#include "common/input/trajectories/columns/layout.h"

namespace pacswarm {

// Of several columns, takes the one that repeats least for one target, and of
// those the one with dates. Any others that are left have to agree. A column
// without a unit gets that which another column implies. The id must have been
// chosen.
absl::Status ChooseTimeColumn(const proto::Targets& targets,
                              Candidates candidates, Layout& layout,
                              Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_TIME_COLUMN_H_
