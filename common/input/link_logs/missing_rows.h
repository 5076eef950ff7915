// Many tables have rows only for the probes that arrived. The others show as
// gaps in the sequence numbers, or else in the times.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_MISSING_ROWS_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_MISSING_ROWS_H_

#include <optional>
#include <vector>

#include "common/input/link_logs/probes.h"

namespace pacswarm {

struct ProbeRow {
  Probe probe;  // Some rows may lack a time that others have.
  int64_t line = 0;
  int64_t number = -1;  // In the sequence; -1 if it has none.
  int64_t missing = 0;  // How many probes right before this one have no row.
};

// Both set `missing`, and report it in `log`.
void FindMissingNumbers(std::vector<ProbeRow>& rows, ProbeLog& log);
void FindHolesInTime(std::vector<ProbeRow>& rows, ProbeLog& log);

// The median step between the times that differ; none if there is no such step.
std::optional<Duration> UsualStep(const std::vector<ProbeRow>& rows);

// Spreads the probes that have no time, or the same as the one before, evenly
// between their neighbours. If no two times differ, none is left.
void SpreadInTime(std::vector<Probe>& probes);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_MISSING_ROWS_H_
