#include "common/input/link_logs/probes.h"

#include <algorithm>
#include <sstream>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "common/base/maths.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/text/row_reader.h"

namespace pacswarm {
namespace {

using Words = std::vector<std::string>;

bool HasAny(const Words& words, const Words& wanted) {
  return std::ranges::find_first_of(words, wanted) != words.end();
}

struct Column {
  size_t index = 0;
  std::string header;
  std::optional<long double> unit_seconds;
};

std::optional<long double> UnitIn(const Words& words) {
  if (HasAny(words, {"s", "sec", "seconds"})) return 1;
  if (HasAny(words, {"ms", "msec", "milliseconds"})) return 1e-3L;
  if (HasAny(words, {"us", "usec", "\u00b5s", "microseconds"})) return 1e-6L;
  if (HasAny(words, {"ns", "nanoseconds"})) return 1e-9L;
  return std::nullopt;
}

struct Columns {
  std::optional<Column> delay;
  std::optional<Column> time;
  std::optional<Column> length;
  std::optional<Column> lost;
  bool round_trips = false;
};

absl::StatusOr<Columns> FindColumns(const RowReader& rows) {
  Columns columns;
  for (size_t i = 0; i < rows.cells().size(); ++i) {
    const Words words =
        absl::StrSplit(absl::AsciiStrToLower(rows.cells()[i]),
                       absl::ByAnyChar(" _-.()[]/"), absl::SkipEmpty());
    const Column column{i, rows.cells()[i], UnitIn(words)};
    const bool round_trip =
        HasAny(words, {"rtt", "round", "roundtrip", "ping"});
    if (round_trip ||
        HasAny(words, {"delay", "latency", "owd", "oneway", "way"})) {
      if (columns.delay)
        return rows.Error(absl::StrCat("both ", Quoted(columns.delay->header),
                                       " and ", Quoted(column.header),
                                       " could be the delay; rename one"));
      columns.delay = column;
      columns.round_trips = round_trip;
    } else if (HasAny(words, {"lost", "loss", "dropped"})) {
      columns.lost = column;
    } else if (HasAny(words, {"duration"})) {
      columns.length = column;
    } else if (!columns.time && HasAny(words, {"time", "t", "timestamp"})) {
      columns.time = column;
    }
  }
  if (columns.delay) return columns;
  return rows.Error(
      "this is not the output of ping, and no table with a column such as "
      "delay_ms (one way) or rtt_ms (round trips)");
}

class TableParser {
 public:
  TableParser(RowReader& rows, Columns columns)
      : rows_(rows), columns_(std::move(columns)) {}

  absl::Status AddRow(ProbeLog& log) const {
    Probe probe;
    if (columns_.time) {
      ASSIGN_OR_RETURN(probe.time, Seconds(*columns_.time, 1));
      if (!log.probes.empty() && probe.time < log.probes.back().time)
        return Error(*columns_.time, "goes back");
    }
    if (columns_.length) {
      ASSIGN_OR_RETURN(const long double length, Seconds(*columns_.length, 1));
      log.last_length = FromSeconds(length);
    }
    if (!IsLost()) {
      ASSIGN_OR_RETURN(const long double delay,
                       Seconds(*columns_.delay, std::nullopt));
      if (delay > 3600) return Error(*columns_.delay, "is over an hour");
      // Some tools write -1 for a lost probe.
      if (delay >= 0)
        probe.delay = Duration(std::llround(RoundWide(delay * 1e9L)));
    }
    log.probes.push_back(probe);
    return absl::OkStatus();
  }

 private:
  std::string Cell(const Column& column) const {
    return column.index < rows_.cells().size()
               ? absl::AsciiStrToLower(rows_.cells()[column.index])
               : "";
  }
  absl::Status Error(const Column& column, const std::string& what) const {
    return rows_.Error(Printable(column.header) + ": " + what);
  }

  bool IsLost() const {
    return HasAny({Cell(*columns_.delay)},
                  {"", "-", "*", "na", "n/a", "nan", "null", "inf", "lost",
                   "timeout"}) ||
           (columns_.lost &&
            HasAny({Cell(*columns_.lost)}, {"1", "true", "yes", "lost"}));
  }

  // A unit in the cell comes before the header's, and that before `usual_unit`.
  absl::StatusOr<long double> Seconds(
      const Column& column, std::optional<long double> usual_unit) const {
    const std::string cell = absl::StrReplaceAll(Cell(column), {{",", "."}});
    const size_t end = cell.find_last_of("0123456789.") + 1;
    const std::optional<long double> number =
        ParseWideNumber(cell.substr(0, end));
    const std::string suffix(Trim(absl::string_view(cell).substr(end)));
    std::optional<long double> unit = UnitIn({suffix});
    if (!number || (!unit && !suffix.empty()))
      return Error(column, "expected a number, got " + Quoted(Cell(column)));
    if (!unit) unit = column.unit_seconds ? column.unit_seconds : usual_unit;
    if (!unit)
      return Error(column, absl::StrCat("has no unit; name the column ",
                                        Printable(column.header),
                                        "_ms, or the same with _s or _us"));
    return RoundWide(*number * RoundWide(*unit));
  }

  RowReader& rows_;
  Columns columns_;
};

// Lines that start with "#" are comments. Line numbers stay as they were.
std::string WithoutComments(const std::string& text) {
  std::string kept;
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    if (line.substr(0, 1) != "#") kept.append(line.data(), line.size());
    kept += '\n';
  }
  return kept;
}

char DelimiterOf(absl::string_view text) {
  const absl::string_view trimmed = Trim(text);
  const absl::string_view header = trimmed.substr(0, trimmed.find('\n'));
  for (const char delimiter : {'\t', ';', ','}) {
    if (header.find(delimiter) != absl::string_view::npos) return delimiter;
  }
  // A space before a bracket belongs to a header such as "rtt (ms)".
  return header.find_first_of("([") == absl::string_view::npos ? ' ' : ';';
}

}  // namespace

absl::StatusOr<ProbeLog> ReadProbeTable(const TextFile& file) {
  const std::string text = WithoutComments(file.text);
  RowReader rows(file.name, std::make_unique<std::stringbuf>(text),
                 DelimiterOf(text));
  ProbeLog log;
  log.form = "a table";
  ASSIGN_OR_RETURN(const bool has_header, rows.Next());
  if (!has_header) return log;
  ASSIGN_OR_RETURN(const Columns columns, FindColumns(rows));
  log.round_trips = columns.round_trips;
  const TableParser parser(rows, columns);
  while (std::ssize(log.probes) <= kMaxProbes) {
    ASSIGN_OR_RETURN(const bool more, rows.Next());
    if (!more) break;
    RETURN_IF_ERROR(parser.AddRow(log));
  }
  return log;
}

}  // namespace pacswarm
