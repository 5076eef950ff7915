// Turns the rows of a table of probes into those probes, one for one.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_ROWS_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_ROWS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "common/input/link_logs/missing_rows.h"
#include "common/input/link_logs/probe_columns.h"

namespace pacswarm {

// What there is to say of them goes into `log`. Every error is InvalidArgument,
// and names `file` and the line.
absl::StatusOr<std::vector<ProbeRow>> ReadProbeRows(const std::string& file,
                                                    const Table& table,
                                                    const ProbeColumns& columns,
                                                    ProbeLog& log);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_ROWS_H_
