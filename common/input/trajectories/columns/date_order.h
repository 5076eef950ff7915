// Decides whether a table's dates have the day, the month or the year first.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_DATE_ORDER_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_DATE_ORDER_H_

#include "absl/status/statusor.h"
#include "common/input/trajectories/cells/timestamps.h"
#include "common/input/trajectories/formats/table.h"

namespace pacswarm {

// Looks through the whole of `column` for a date that proves the order, for
// TimeFormat. An error names the cure, but not the file.
absl::StatusOr<DateOrder> ChooseDateOrder(const Table& table, int column,
                                          const KeyHints& hints,
                                          Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_DATE_ORDER_H_
