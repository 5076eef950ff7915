// Reads a table with a header, of delays or round trips, and perhaps of times.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_TABLE_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_TABLE_H_

#include <string>

#include "absl/status/statusor.h"
#include "common/input/link_logs/probes.h"
#include "common/input/trajectories/formats/table.h"

namespace pacswarm {

// `table` is from FindProbeTable. Every error is InvalidArgument, and names
// `file` and the line.
absl::StatusOr<ProbeLog> ReadProbeTable(const std::string& file,
                                        const Table& table);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_TABLE_H_
