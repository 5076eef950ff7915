// A header that takes several rows: names, with units or labels beside them.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_HEADER_ROWS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_HEADER_ROWS_H_

#include <vector>

#include "common/input/trajectories/formats/table.h"

namespace pacswarm {

std::vector<ColumnHeader> ParseHeaderRow(const Cells& cells, char delimiter);

// If `row` is one of units, gives them to the headers that have none.
bool TakeUnitsFrom(const Cells& row, std::vector<ColumnHeader>& headers);

// Where X, Y and Z repeat, a row above says which of them are a position. The
// others lose their role.
void TakeLabelsFrom(const std::vector<Cells>& rows_above,
                    std::vector<ColumnHeader>& headers);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_HEADER_ROWS_H_
