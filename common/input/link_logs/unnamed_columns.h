// A table without a known column of numbers or times may have one under another
// header, as in another language. Its missing rows would not show without it.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_UNNAMED_COLUMNS_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_UNNAMED_COLUMNS_H_

#include "common/input/link_logs/probe_columns.h"
#include "common/input/link_logs/probes.h"

namespace pacswarm {

// Judges the columns by their cells. Where it cannot be sure, it warns.
void ChooseUnnamedColumns(const Table& table, ProbeColumns& columns,
                          ProbeLog& log);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_UNNAMED_COLUMNS_H_
