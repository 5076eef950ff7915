#include "common/input/link_logs/probe_columns.h"

#include <algorithm>
#include <array>

#include "absl/strings/str_replace.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/trajectories/cells/timestamps.h"
#include "common/input/trajectories/columns/candidates.h"

namespace pacswarm {
namespace {

enum class Holds {
  kOther,
  kRoundTrip,
  kOneWay,
  kSequence,
  kLost,
  kArrived,
  kStatus,
  kLength,
  kTime,
  kDate
};

// Those in brackets too, as in "Latency (round trip, ms)".
std::vector<std::string> AllWordsOf(const ColumnHeader& header) {
  return ParseHeader(absl::StrReplaceAll(header.text, {{"(", " "}, {"[", " "}}))
      .words;
}

Holds WhatItHolds(const ColumnHeader& header) {
  const std::vector<std::string> words = AllWordsOf(header);
  const auto has = [&words](const char* wanted) {
    return std::ranges::any_of(words, [wanted](const std::string& word) {
      return IsAmong(word, wanted);
    });
  };
  if (has("seq seqno seqnum seqnr sequence") ||
      IsAmong(header.name, "packetid packetno packetnumber counter")) {
    return Holds::kSequence;
  }
  if (has("status statuscode result outcome")) return Holds::kStatus;
  if (has("rtt round roundtrip ping") ||
      header.name.starts_with("responsetime"))
    return Holds::kRoundTrip;
  if (has("delay latency owd oneway way")) return Holds::kOneWay;
  if (has("lost loss dropped") || IsAmong(header.name, "timedout failed"))
    return Holds::kLost;
  if (IsAmong(header.name, "ok success succeeded received delivered acked"))
    return Holds::kArrived;
  if (has("duration")) return Holds::kLength;
  if (has("time t timestamp") ||
      (header.role == kTime && !header.counts_frames))
    return Holds::kTime;
  return header.role == kDate ? Holds::kDate : Holds::kOther;
}

// A title may speak of latency too. A header is terser, names a unit, and has
// other columns of a log beside it.
int MeritAsProbeHeader(const std::vector<ColumnHeader>& headers,
                       char delimiter) {
  // In a table of one column, commas and spaces belong to the cells.
  if (headers.empty() || (headers.size() == 1 && delimiter != ';')) return 0;
  int delay = 0;
  int others = headers.size() > 1;
  for (const ColumnHeader& header : headers) {
    const Holds holds = WhatItHolds(header);
    if (holds == Holds::kRoundTrip || holds == Holds::kOneWay) {
      const size_t words = header.words.size();
      const bool unit = SpanUnitOf(header) != nullptr;
      delay = std::max(delay, 3 + 4 * (unit || words == 1) + unit +
                                  (words <= 3 && headers.size() == 1));
    } else if (holds != Holds::kOther) {
      others += 2;
    }
  }
  if (delay == 0) return 0;
  return 2 * (delay + others) + (headers.size() > 1) -
         4 * headers[0].text.starts_with("# ");
}

// A date completes a time of day, or else may hold the whole time.
void SettleDate(const Table& table, ProbeColumns& columns) {
  if (columns.date < 0) return;
  const Cells values =
      table.Values(columns.time < 0 ? columns.date : columns.time);
  if (columns.time < 0 && !values.empty() && IsDate(values[0]) &&
      values[0].find(':') != std::string::npos) {
    columns.time = columns.date;
  }
  if (values.empty() || columns.time < 0 || !IsTimeOfDay(values[0]))
    columns.date = -1;
}

}  // namespace

std::optional<Table> FindProbeTable(absl::string_view text) {
  return FindTable(text, MeritAsProbeHeader);
}

absl::StatusOr<ProbeColumns> ChooseProbeColumns(const Table& table) {
  ProbeColumns columns;
  for (int i = 0; i < table.width(); ++i) {
    const Holds holds = WhatItHolds(table.headers[i]);
    if (holds == Holds::kRoundTrip || holds == Holds::kOneWay) {
      if (columns.delay >= 0) {
        return BadInput("both ", Quoted(table.headers[columns.delay].text),
                        " and ", Quoted(table.headers[i].text),
                        " could be the delay; rename one");
      }
      columns.delay = i;
      columns.round_trips = holds == Holds::kRoundTrip;
    }
    if (holds == Holds::kLost)
      columns.outcomes.emplace_back(i, OutcomeColumn::kLost);
    if (holds == Holds::kArrived)
      columns.outcomes.emplace_back(i, OutcomeColumn::kArrived);
    if (holds == Holds::kStatus)
      columns.outcomes.emplace_back(i, OutcomeColumn::kStatus);
    if (holds == Holds::kSequence && columns.sequence < 0) columns.sequence = i;
    if (holds == Holds::kTime && columns.time < 0) columns.time = i;
    if (holds == Holds::kLength) columns.length = i;
    if (holds == Holds::kDate) columns.date = i;
  }
  SettleDate(table, columns);
  return columns;
}

bool ProbeColumns::Reads(int column) const {
  const std::array read = {delay, time, date, length, sequence};
  return std::ranges::count(read, column) > 0 ||
         std::ranges::any_of(outcomes, [&](const auto& outcome) {
           return outcome.first == column;
         });
}

std::string Describe(const Table& table, const ProbeColumns& columns) {
  ColumnList used;
  ColumnList ignored;
  for (int i = 0; i < table.width(); ++i) {
    if (table.headers[i].text.empty()) continue;
    (columns.Reads(i) ? used : ignored).push_back(i);
  }
  return absl::StrCat("read ", ListHeaders(table.headers, used),
                      ignored.empty() ? "" : "; ignored ",
                      ListHeaders(table.headers, ignored));
}

const Unit* SpanUnitOf(const ColumnHeader& header) {
  std::vector<std::string> names = AllWordsOf(header);
  names.push_back(header.unit);
  for (const std::string& name : names) {
    // The "min" of "rtt_min" is no unit.
    const Unit* const unit = FindUnit(name, Quantity::kSpan);
    if (unit != nullptr && (unit->size <= 1e9 || header.role == kTime))
      return unit;
  }
  return nullptr;
}

}  // namespace pacswarm
