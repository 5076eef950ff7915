// Finds a table of probes in a file, and what its columns hold.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_COLUMNS_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_COLUMNS_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "common/input/trajectories/formats/table.h"

namespace pacswarm {

// What a column can say of whether its probe arrived.
enum class OutcomeColumn { kLost, kArrived, kStatus };

// Each is an index into the headers, or -1.
struct ProbeColumns {
  bool Reads(int column) const;

  int delay = -1;
  int time = -1;
  int date = -1;  // Completes a time of day.
  int length = -1;
  int sequence = -1;
  std::vector<std::pair<int, OutcomeColumn>> outcomes;
  bool round_trips = false;
};

// The table whose header has a delay. `text` must outlive it.
std::optional<Table> FindProbeTable(absl::string_view text);

// An error says only what is wrong: the caller knows where.
absl::StatusOr<ProbeColumns> ChooseProbeColumns(const Table& table);

// Such as "read "t", "rtt_ms"; ignored "rssi"".
std::string Describe(const Table& table, const ProbeColumns& columns);

// The unit of time that a header names anywhere; null if it has none.
const Unit* SpanUnitOf(const ColumnHeader& header);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_COLUMNS_H_
