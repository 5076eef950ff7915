// Decides which column of a track file tells its targets apart.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_ID_COLUMN_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_ID_COLUMN_H_

#include "absl/status/status.h"
#include "common/input/trajectories/columns/candidates.h"
#include "common/input/trajectories/columns/layout.h"

namespace pacswarm {

inline constexpr size_t kMaxTargets = 1000;

// Of `columns`, passes over those that only number the rows, and those that are
// empty more often than another. If the rest group the rows differently, the
// error asks.
absl::Status ChooseId(const proto::Targets& targets, ColumnList columns,
                      Layout& layout, Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_ID_COLUMN_H_
