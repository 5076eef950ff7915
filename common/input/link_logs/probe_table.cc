#include "common/input/link_logs/probe_table.h"

#include <algorithm>

#include "common/base/figures.h"
#include "common/base/status.h"
#include "common/input/link_logs/probe_rows.h"
#include "common/input/link_logs/unnamed_columns.h"
#include "common/input/trajectories/cells/timestamps.h"

namespace pacswarm {
namespace {

// Some programs write 0 for a probe that timed out.
void DoubtZeroDelays(const std::vector<ProbeRow>& rows, ProbeLog& log) {
  const auto is_short = [](const ProbeRow& row) {
    return row.probe.delay > Duration(0) &&
           row.probe.delay <= std::chrono::milliseconds(2);
  };
  if (std::ranges::any_of(rows, is_short)) return;
  for (const ProbeRow& row : rows) {
    if (row.probe.delay != Duration(0)) continue;
    log.warnings.Add(
        "a delay of 0 is played as a probe that arrived; if it stands for a "
        "loss, write lost in the file of link.samples",
        row.line);
  }
}

// Others write the time for which they waited.
void DoubtTimeouts(const std::vector<ProbeRow>& rows, ProbeLog& log) {
  const auto delay_of = [](const ProbeRow& row) { return row.probe.delay; };
  const auto longest = std::ranges::max_element(rows, {}, delay_of);
  if (longest == rows.end() ||
      !(longest->probe.delay >= std::chrono::seconds(1)))
    return;
  const Duration wait = *longest->probe.delay;
  if (std::ranges::count(rows, wait, delay_of) < 3 ||
      std::ranges::none_of(rows, [&](const ProbeRow& row) {
        return row.probe.delay.value_or(wait) < wait / 5;
      }))
    return;
  log.warnings.Add(
      "the longest delay, $, recurs exactly, and is played as a probe that "
      "arrived; if it is a timeout, write lost in the file of link.samples",
      longest->line, TimeFigure(ToSeconds(wait)));
}

// Titles are passed over, but a joined file may start with another table.
void DoubtRowsAboveHeader(const Table& table, ProbeLog& log) {
  const auto is_data = [](const Cells& row) {
    return std::ranges::count_if(row,
                                 [](const std::string& cell) {
                                   return RoughNumber(cell) || IsDate(cell) ||
                                          IsTimeOfDay(cell);
                                 }) *
               2 >
           std::ssize(row);
  };
  if (std::ranges::none_of(table.preamble, is_data)) return;
  log.warnings.Add(
      "the rows of numbers above this header are not read; give link.samples "
      "one table, with its header first",
      table.header_line);
}

absl::Status TakeRows(const std::string& file,
                      const std::vector<ProbeRow>& rows, ProbeLog& log) {
  for (const ProbeRow& row : rows) {
    if (std::ssize(log.probes) + row.missing >= kMaxProbes) {
      return BadInput(file, ":", row.line, ": with the ", row.missing,
                      " that are missing before this row, ", kTooManyProbes);
    }
    log.probes.resize(log.probes.size() + row.missing);
    log.probes.push_back(row.probe);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<ProbeLog> ReadProbeTable(const std::string& file,
                                        const Table& table) {
  absl::StatusOr<ProbeColumns> columns = ChooseProbeColumns(table);
  if (!columns.ok()) {
    return BadInput(file, ":", table.header_line, ": ",
                    columns.status().message());
  }
  ProbeLog log;
  log.form = "a table";
  log.round_trips = columns->round_trips;
  ChooseUnnamedColumns(table, *columns, log);
  log.notes.Add("$", table.header_line, Describe(table, *columns));
  DoubtRowsAboveHeader(table, log);
  ASSIGN_OR_RETURN(std::vector<ProbeRow> rows,
                   ReadProbeRows(file, table, *columns, log));
  // A result folder's table says when each row starts and how long it holds.
  const bool complete = columns->length >= 0 &&
                        std::ranges::all_of(rows, [](const ProbeRow& row) {
                          return row.probe.time.has_value();
                        });
  if (columns->sequence >= 0) {
    FindMissingNumbers(rows, log);
  } else if (!complete) {
    FindHolesInTime(rows, log);
  }
  if (!complete) {
    DoubtZeroDelays(rows, log);
    DoubtTimeouts(rows, log);
  }
  RETURN_IF_ERROR(TakeRows(file, rows, log));
  if (!complete || log.probes.size() > rows.size()) SpreadInTime(log.probes);
  return log;
}

}  // namespace pacswarm
