#include "common/input/link_logs/probe_rows.h"

#include <utility>

#include "absl/strings/match.h"
#include "common/base/figures.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/link_logs/ping_line.h"
#include "common/input/link_logs/probe_cells.h"
#include "common/input/link_logs/probe_outcomes.h"

namespace pacswarm {
namespace {

// As "tx" or "packets sent" do, for one of the `directions`.
bool CountsPackets(const ColumnHeader& header, const char* directions) {
  std::vector<std::string> words = header.words;
  std::erase_if(words, [](const std::string& word) {
    return IsAmong(word, "packets packet pkts frames messages count");
  });
  return header.unit.empty() && words.size() == 1 &&
         IsAmong(words[0], directions);
}

class ProbeRowReader {
 public:
  ProbeRowReader(const std::string& file, const Table& table,
                 const ProbeColumns& columns, ProbeLog& log)
      : table_(table),
        columns_(columns),
        log_(log),
        delays_(file, table, columns.delay),
        times_(file, table, columns.time),
        lengths_(file, table, columns.length),
        numbers_(file, table, columns.sequence) {
    for (int i = 0; i < table.width(); ++i) {
      if (columns.Reads(i)) continue;
      ignored_.push_back(i);
      if (CountsPackets(table.headers[i], "tx sent transmitted")) sent_ = i;
      if (CountsPackets(table.headers[i], "rx recv received")) received_ = i;
    }
  }

  absl::Status Start() {
    if (columns_.time < 0) return absl::OkStatus();
    return times_.PrepareTimes(columns_.date, log_);
  }

  absl::Status Add(const RowReader& reader) {
    const Cells& cells = reader.cells();
    if (reader.IsBlank()) {
      AddBlank(cells, reader.line());
    } else if (!IsComment(cells)) {
      for (int i = table_.width(); i < std::ssize(cells); ++i) {
        if (cells[i].empty()) continue;
        return reader.Error(absl::StrCat("the row has ", cells.size(),
                                         " cells, the header ",
                                         table_.width()));
      }
      NoteEmptyRows(false);
      RETURN_IF_ERROR(AddRow(cells, reader.line()));
    } else if (cells[0].starts_with('#') && NamesLoss(cells[0]) &&
               !absl::StrContains(cells[0], '=')) {
      log_.warnings.Add(
          "a comment such as $ is passed over; if it stands for a loss, remove "
          "its # in the file of link.samples",
          reader.line(), Quoted(cells[0]));
    }
    return std::ssize(rows_) > kMaxProbes ? reader.Error(kTooManyProbes)
                                          : absl::OkStatus();
  }

  absl::StatusOr<std::vector<ProbeRow>> Finish() {
    // Editors leave one.
    if (empty_at_end_ == 1) {
      rows_.pop_back();
    } else {
      NoteEmptyRows(true);
    }
    for (const ColumnReader* column : {&delays_, &times_, &lengths_})
      RETURN_IF_ERROR(column->Finish(log_));
    if (times_.assumed_seconds()) DoubtSeconds();
    return std::move(rows_);
  }

 private:
  // Where nothing else marks a probe, an empty row is an empty delay.
  void AddBlank(const Cells& cells, int64_t line) {
    if (columns_.time >= 0 || columns_.sequence >= 0) return;
    const bool whole = cells.size() >= table_.headers.size() ||
                       (cells.size() == 1 && table_.width() == 2 &&
                        table_.headers[1].text.empty());
    if (whole) {
      rows_.push_back({.probe = {}, .line = line});
      ++empty_at_end_;
    } else if (!rows_.empty()) {
      blank_line_ = line;
    }
  }

  // They may be a device's milliseconds, or a spreadsheet's days.
  void DoubtSeconds() {
    const std::optional<Duration> step = UsualStep(rows_);
    if (!step || (step >= std::chrono::milliseconds(1) &&
                  step < std::chrono::seconds(20)))
      return;
    log_.time_warnings.Add(
        "the times were taken as seconds, which puts the probes $ apart; name "
        "their unit in the header, as in time_ms, or set link.sample_interval",
        table_.header_line, TimeFigure(ToSeconds(*step)));
  }

  bool IsComment(const Cells& cells) const {
    return cells[0].starts_with('#') ? !IsSpreadsheetError(cells[0])
                                     : table_.IsNotData(cells);
  }

  void NoteEmptyRows(bool at_end) {
    for (; empty_at_end_ > 0; --empty_at_end_) {
      const int64_t line = rows_.end()[-empty_at_end_].line;
      if (at_end) {
        log_.warnings.Add(
            "the empty rows at the end count as lost probes; if they are none, "
            "remove them from the file of link.samples",
            line);
      } else {
        log_.notes.Add("an empty row is a lost probe", line);
      }
    }
  }

  absl::Status AddRow(const Cells& cells, int64_t line) {
    if (blank_line_ > 0) {
      log_.warnings.Add(
          "blank lines are passed over; if they stand for losses, write lost "
          "there in the file of link.samples",
          std::exchange(blank_line_, 0));
    }
    ProbeRow row{.probe = {}, .line = line};
    if (columns_.time >= 0) {
      ASSIGN_OR_RETURN(row.probe.time, times_.ReadTime(cells, line));
      if (!row.probe.time)
        log_.notes.Add("a row without a time is placed by its neighbours",
                       line);
    }
    if (columns_.length >= 0) {
      ASSIGN_OR_RETURN(log_.last_length,
                       lengths_.ReadSpan(cells, line, FindUnit("s")));
    }
    if (const std::string& cell = numbers_.Cell(cells);
        !IsMissing(cell) && !IsSpreadsheetError(cell)) {
      row.number = AsCount(ParseNumber(cell)).value_or(-1);
      if (row.number < 0)
        return numbers_.Error(line, "expected a count, got " + Quoted(cell));
    }
    ASSIGN_OR_RETURN(row.probe.delay, ReadDelay(cells, line));
    if (row.probe.delay) DoubtIgnoredCells(cells, line);
    rows_.push_back(row);
    return absl::OkStatus();
  }

  // For a row that is played as a probe that arrived.
  void DoubtIgnoredCells(const Cells& cells, int64_t line) {
    for (const int column : ignored_) {
      if (!NamesLoss(CellAt(cells, column))) continue;
      log_.warnings.Add(
          "$ is ignored; if it marks a loss, name that column status in the "
          "file of link.samples",
          line,
          absl::StrCat(Quoted(cells[column]), " under ",
                       Quoted(table_.headers[column].text)));
    }
    if (sent_ < 0 || received_ < 0) return;
    const auto received = RoughNumber(CellAt(cells, received_));
    if (!received || received >= RoughNumber(CellAt(cells, sent_))) return;
    log_.warnings.Add(
        "$, but each row is played as one probe; give link.samples a row for "
        "each probe",
        line,
        absl::StrCat(Quoted(table_.headers[received_].text), " is less than ",
                     Quoted(table_.headers[sent_].text)));
  }

  absl::StatusOr<std::optional<Duration>> ReadDelay(const Cells& cells,
                                                    int64_t line) {
    const std::string& cell = delays_.Cell(cells);
    if (StandsForLoss(cell)) return std::nullopt;
    int unknown = -1;
    for (const auto& [column, kind] : columns_.outcomes) {
      const std::optional<bool> lost = SaysLost(CellAt(cells, column), kind);
      if (!lost) unknown = column;
      if (lost.value_or(false)) return std::nullopt;
    }
    if (IsSpreadsheetError(cell)) {
      log_.warnings.Add(
          "a spreadsheet's error, such as $, counts as a lost probe; if it is "
          "none, mend the file of link.samples",
          line, Quoted(cell));
      return std::nullopt;
    }
    ASSIGN_OR_RETURN(const Duration delay,
                     delays_.ReadSpan(cells, line, nullptr));
    if (ToSeconds(delay) > kMaxDelaySeconds)
      return delays_.Error(line, "is over an hour");
    // Some tools write -1 for a lost probe.
    if (delay < Duration(0)) return std::nullopt;
    if (unknown < 0) return delay;
    log_.warnings.Add(
        "$ is not understood, so such a row is lost only if its delay is 0; "
        "write ok or lost in the file of link.samples, or rename the column",
        line,
        absl::StrCat(Quoted(CellAt(cells, unknown)), " under ",
                     Quoted(table_.headers[unknown].text)));
    return delay > Duration(0) ? std::optional(delay) : std::nullopt;
  }

  const Table& table_;
  const ProbeColumns& columns_;
  ProbeLog& log_;
  ColumnReader delays_;
  ColumnReader times_;
  ColumnReader lengths_;
  ColumnReader numbers_;
  std::vector<int> ignored_;
  // Those of them that count packets, or -1.
  int sent_ = -1;
  int received_ = -1;
  std::vector<ProbeRow> rows_;
  int64_t empty_at_end_ = 0;  // Of `rows_`, and not yet reported.
  int64_t blank_line_ = 0;    // One that was passed over since the last row.
};

}  // namespace

absl::StatusOr<std::vector<ProbeRow>> ReadProbeRows(const std::string& file,
                                                    const Table& table,
                                                    const ProbeColumns& columns,
                                                    ProbeLog& log) {
  ProbeRowReader probes(file, table, columns, log);
  RETURN_IF_ERROR(probes.Start());
  RowReader rows = table.RowsFrom(table.header_line, file);
  RETURN_IF_ERROR(rows.Next().status());
  while (true) {
    ASSIGN_OR_RETURN(const bool more, rows.NextEvenIfBlank());
    if (!more) return probes.Finish();
    RETURN_IF_ERROR(probes.Add(rows));
  }
}

}  // namespace pacswarm
