#include "common/input/trajectories/formats/truncated_row.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

enum class Cut { kNo, kLikely, kCertain };

// Whether `cell` is the start of what would follow `before`, and is far from
// it.
Cut JudgeValue(const std::string& cell, const Cells& before) {
  const std::string& previous = before.back();
  if (cell.empty() || cell.size() >= previous.size()) return Cut::kNo;
  if (IsDate(previous) || IsTimeOfDay(previous)) {
    // Whole seconds may be written without their fraction.
    return cell.size() >= std::min(previous.rfind(':') + 3, previous.size())
               ? Cut::kNo
               : Cut::kCertain;
  }
  const auto value = RoughNumber(cell);
  const auto last = RoughNumber(previous);
  if (!last || IsMissing(cell)) return Cut::kNo;
  if (!value) return absl::ascii_isalpha(cell[0]) ? Cut::kNo : Cut::kCertain;
  long double step = 0;
  long double largest = 0;
  for (size_t i = 1; i < before.size(); ++i) {
    step = RoughNumber(before[i]).value_or(*last) -
           RoughNumber(before[i - 1]).value_or(*last);
    largest = std::max(largest, std::abs(step));
  }
  const bool starts_alike =
      previous.starts_with(cell) ||
      absl::StrFormat("%.9f", *last + step).starts_with(cell);
  return starts_alike && std::abs(*value - *last) > 5 * largest ? Cut::kLikely
                                                                : Cut::kNo;
}

Cut JudgeRow(const Layout& layout, const Cells& row,
             const std::vector<Cells>& above, bool line_ends) {
  constexpr size_t kLeastHistory = 3;
  constexpr size_t kMostHistory = 8;
  if (above.size() < 2) return Cut::kNo;
  const int last = std::ssize(row) - 1;
  const int last_read =
      *std::max_element(layout.columns.begin(), layout.columns.begin() + kLock);
  if (row.size() < above.back().size()) {
    const bool harmful = layout.table.delimiter == ' ' || last < last_read ||
                         (last == last_read && !line_ends);
    return harmful ? Cut::kCertain : Cut::kNo;
  }
  if (line_ends || last != last_read) return Cut::kNo;
  const int id = layout.columns[kId];
  Cells before;
  bool longer_id = false;
  for (const Cells& other : above) {
    longer_id = longer_id || CellAt(other, id).starts_with(CellAt(row, id));
    if (CellAt(other, id) == CellAt(row, id) && !IsMissing(CellAt(other, last)))
      before.push_back(other[last]);
  }
  if (last == id)
    return before.empty() && longer_id && !row[id].empty() ? Cut::kLikely
                                                           : Cut::kNo;
  if (before.size() < kLeastHistory) return Cut::kNo;
  before.erase(before.begin(),
               before.end() - std::min(before.size(), kMostHistory));
  return JudgeValue(row[last], before);
}

}  // namespace

void DropCutRow(Layout& layout, Diagnostics& diagnostics) {
  constexpr size_t kTailBytes = 4 * RowReader::kMaxRowBytes;
  Table& table = layout.table;
  const absl::string_view text = absl::StripTrailingAsciiWhitespace(table.text);
  const bool line_ends = table.text.find('\n', text.size()) != text.npos;
  const size_t start = text.rfind('\n') + 1;
  const size_t tail =
      start > kTailBytes ? text.find('\n', start - kTailBytes) + 1 : 0;
  const auto line_at = [&text](size_t offset) {
    return 1 + std::count(text.begin(), text.begin() + offset, '\n');
  };
  const int64_t line = line_at(start);
  RowReader rows(
      "", text.substr(tail), table.delimiter,
      line - std::count(text.begin() + tail, text.begin() + start, '\n'));
  std::vector<Cells> above;
  Cut cut = Cut::kNo;
  while (true) {
    const absl::StatusOr<bool> more = rows.Next();
    // The cut may have left a quote open.
    if (!more.ok() && rows.line() == line && !line_ends && above.size() > 1 &&
        text.size() - start <= RowReader::kMaxRowBytes) {
      cut = Cut::kCertain;
    }
    if (!more.value_or(false)) break;
    if (rows.line() < table.first_line || table.IsNotData(rows.cells()))
      continue;
    if (rows.line() == line)
      cut = JudgeRow(layout, rows.cells(), above, line_ends);
    above.push_back(rows.cells());
  }
  if (cut == Cut::kNo) return;
  table.text = text.substr(0, start);
  const std::string dropped =
      absl::StrCat("dropped 1 row that is cut short (line ", line, ")");
  if (cut == Cut::kCertain) {
    diagnostics.notes.push_back(dropped);
  } else {
    diagnostics.warnings.push_back(
        dropped +
        "; if it is whole, end its line or set targets.clean to false");
  }
}

}  // namespace pacswarm
