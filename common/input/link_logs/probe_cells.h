// The delays and times in a table of probes. A reader sees a whole column, and
// is then asked whether the column bore out how it was read.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_CELLS_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_CELLS_H_

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "common/input/link_logs/probe_columns.h"
#include "common/input/link_logs/probes.h"
#include "common/input/trajectories/cells/timestamps.h"

namespace pacswarm {

// Errors name the file, the line and the header.
class ColumnReader {
 public:
  // `file` is the file's name. It and `table` must outlive this.
  ColumnReader(const std::string& file, const Table& table, int column);

  const std::string& Cell(const Cells& row) const {
    return CellAt(row, column_);
  }

  // A delay or a length, in the cell's unit, or the header's, or else
  // `usual_unit`. It may be negative, and is cut to kForever.
  absl::StatusOr<Duration> ReadSpan(const Cells& row, int64_t line,
                                    const Unit* usual_unit);

  // Looks for the unit and the order of dates, before any ReadTime. `date` is
  // the column that completes a time of day, or -1.
  absl::Status PrepareTimes(int date, ProbeLog& log);

  // From the first time on, and never less than the last; none if it is empty.
  absl::StatusOr<std::optional<Duration>> ReadTime(const Cells& row,
                                                   int64_t line);
  bool assumed_seconds() const { return times_ && times_->assumed_seconds(); }

  absl::Status Finish(ProbeLog& log) const;
  absl::Status Error(int64_t line, absl::string_view what) const;

 private:
  void NoteMark(const std::string& cell, int64_t line);

  const std::string& file_;
  const Table& table_;
  int column_;
  int date_ = -1;
  const Unit* unit_;  // The header's.
  NumberReader numbers_;
  int64_t marked_line_ = 0;  // The first with a point or a comma.
  std::optional<TimeReader> times_;
  std::optional<int64_t> first_ns_;
  Duration latest_{0};
  Duration past_midnights_{0};
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_PROBE_CELLS_H_
