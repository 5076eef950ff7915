// The last row of a file whose writer stopped in the middle of it.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_TRUNCATED_ROW_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_TRUNCATED_ROW_H_

#include "common/input/trajectories/columns/layout.h"

namespace pacswarm {

// Takes such a row off `layout.table.text`, and says so. A row that lacks only
// cells that are not read stays.
void DropCutRow(Layout& layout, Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_TRUNCATED_ROW_H_
