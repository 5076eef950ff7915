#include "common/input/link_logs/probe_cells.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "common/base/maths.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/link_logs/probe_outcomes.h"
#include "common/input/trajectories/columns/date_order.h"

namespace pacswarm {
namespace {

// No key says how a log is written, so the cure is in the file.
constexpr KeyHints kProbeHints{
    .decimal =
        "write the numbers with a decimal point, and without marks between "
        "thousands",
    .time_unit = "name the unit in the header, as in time_ms",
    .date_order = "write the dates as 2024-01-31"};

// Semicolons come from the places where the comma is decimal.
bool HasSemicolons(const Table& table) {
  return table.delimiter == ';' && table.width() > 1;
}

// The unit in which `values` are dates of this century, at a pace that suits
// probes; null unless that is milliseconds or microseconds.
const Unit* UnitSince1970(const Cells& values) {
  const auto other = std::ranges::adjacent_find(values, std::not_equal_to());
  if (other == values.end()) return nullptr;
  const long double first = RoughNumber(other[0]).value_or(0);
  const long double step = RoughNumber(other[1]).value_or(0) - first;
  for (const char* const name : {"ms", "us"}) {
    const Unit* const unit = FindUnit(name);
    const long double ns = first * unit->size;
    if (ns >= 1e18L && ns < 4e18L && step * unit->size <= 60e9L) return unit;
  }
  return nullptr;
}

}  // namespace

ColumnReader::ColumnReader(const std::string& file, const Table& table,
                           int column)
    : file_(file),
      table_(table),
      column_(column),
      unit_(column < 0 ? nullptr : SpanUnitOf(table.headers[column])),
      numbers_(std::nullopt, HasSemicolons(table) ? ',' : '.', kProbeHints) {}

absl::StatusOr<Duration> ColumnReader::ReadSpan(const Cells& row, int64_t line,
                                                const Unit* usual_unit) {
  const bool below = Cell(row).starts_with('<');
  const std::string cell = absl::AsciiStrToLower(Cell(row).substr(below));
  NoteMark(cell, line);
  auto [digits, unit] = SplitUnit(cell);
  if (unit != nullptr && unit->quantity != Quantity::kSpan) unit = nullptr;
  const auto number = numbers_.ReadWide(unit == nullptr ? cell : digits);
  if (!number.ok()) return Error(line, number.status().message());
  if (*number < 0) return Duration(-1);
  if (unit == nullptr) unit = unit_ == nullptr ? usual_unit : unit_;
  if (unit == nullptr) {
    return Error(line, absl::StrCat("has no unit; name the column ",
                                    Printable(table_.headers[column_].text),
                                    "_ms, or the same with _s or _us"));
  }
  const long double ns = RoundWide(*number * unit->size) / (below ? 2 : 1);
  return Duration(std::llround(std::min<long double>(ns, kForever.count())));
}

absl::Status ColumnReader::PrepareTimes(int date, ProbeLog& log) {
  date_ = date;
  TimeFormat format;
  const int dated = date < 0 ? column_ : date;
  const Cells values = table_.Values(dated);
  if (!values.empty() && IsDate(values[0])) {
    Diagnostics diagnostics;
    const auto order = ChooseDateOrder(table_, dated, kProbeHints, diagnostics);
    if (!order.ok()) return Error(table_.first_line, order.status().message());
    format.date_order = *order;
    for (const std::string& warning : diagnostics.warnings)
      log.time_warnings.Add("$", table_.first_line, warning);
  } else if (unit_ == nullptr) {
    unit_ = UnitSince1970(values);
    if (unit_ != nullptr) {
      log.notes.Add("the times are taken as $ since 1970", table_.header_line,
                    unit_->words);
    }
  }
  if (unit_ != nullptr) format.unit_ns = unit_->size;
  times_.emplace(format, kProbeHints);
  return absl::OkStatus();
}

absl::StatusOr<std::optional<Duration>> ColumnReader::ReadTime(const Cells& row,
                                                               int64_t line) {
  constexpr Duration kDay = std::chrono::hours(24);
  const std::string& cell = Cell(row);
  if (IsMissing(cell) || IsSpreadsheetError(cell)) return std::nullopt;
  NoteMark(cell, line);
  const absl::StatusOr<int64_t> ns = times_->Read(
      date_ < 0 ? cell : absl::StrCat(CellAt(row, date_), " ", cell), numbers_);
  if (!ns.ok()) return Error(line, ns.status().message());
  if (!first_ns_) first_ns_ = *ns;
  if (std::abs(static_cast<double>(*ns) - *first_ns_) +
          past_midnights_.count() >
      kMaxLogSeconds * 1e9) {
    return Error(line, absl::StrCat("is over three years from the first; ",
                                    kProbeHints.time_unit));
  }
  const Duration time(*ns - *first_ns_);
  if (date_ < 0 && IsTimeOfDay(cell) &&
      time + past_midnights_ < latest_ - kDay / 2) {
    past_midnights_ += kDay;
  }
  if (time + past_midnights_ < latest_)
    return Error(line, "goes back; sort the rows by time");
  latest_ = time + past_midnights_;
  return latest_;
}

absl::Status ColumnReader::Finish(ProbeLog& log) const {
  Diagnostics ignored;
  absl::Status marks = numbers_.Finish(ignored);
  if (marks.ok()) return marks;
  if (!HasSemicolons(table_)) return Error(marked_line_, marks.message());
  // Scripts write semicolons and three decimals too.
  log.warnings.Add(
      "the point in $ was taken as decimal; if it groups thousands, remove it "
      "from the file of link.samples",
      marked_line_, Quoted(table_.headers[column_].text));
  return absl::OkStatus();
}

absl::Status ColumnReader::Error(int64_t line, absl::string_view what) const {
  return BadInput(file_, ":", line, ": ",
                  Printable(table_.headers[column_].text), ": ", what);
}

void ColumnReader::NoteMark(const std::string& cell, int64_t line) {
  if (marked_line_ == 0 && cell.find_first_of(".,") != std::string::npos)
    marked_line_ = line;
}

}  // namespace pacswarm
