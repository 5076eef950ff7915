#include "common/input/trajectories/formats/header_rows.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "common/base/words.h"
#include "common/input/trajectories/cells/numbers.h"
#include "common/input/trajectories/cells/timestamps.h"

namespace pacswarm {
namespace {

// Without a comment mark or brackets.
std::string UnitName(absl::string_view cell) {
  const size_t first = std::min(cell.find_first_not_of("#%([ "), cell.size());
  cell.remove_prefix(first);
  return absl::AsciiStrToLower(Trim(cell.substr(0, cell.find_first_of(")]"))));
}

}  // namespace

std::vector<ColumnHeader> ParseHeaderRow(const Cells& cells, char delimiter) {
  Cells texts;
  for (const std::string& cell : cells) {
    // Spaces also set apart a comment mark, and a unit in brackets.
    if (delimiter == ' ' && texts.empty() && (cell == "#" || cell == "%"))
      continue;
    if (delimiter == ' ' && !texts.empty() && cell.find_first_of("([") == 0) {
      texts.back() += " " + cell;
    } else {
      texts.push_back(cell);
    }
  }
  std::vector<ColumnHeader> headers(texts.size());
  std::ranges::transform(texts, headers.begin(), ParseHeader);
  return headers;
}

bool TakeUnitsFrom(const Cells& row, std::vector<ColumnHeader>& headers) {
  const bool marked = row.size() > headers.size() && UnitName(row[0]).empty() &&
                      !row[0].empty();
  std::vector<std::string> names(headers.size());
  int fitting = 0;
  int others = 0;
  for (int i = 0; i < std::ssize(headers); ++i) {
    const std::string& cell = CellAt(row, i + marked);
    if (IsMissing(cell)) continue;
    names[i] = UnitName(cell);
    if (FindUnit(names[i]) == nullptr) {
      if (RoughNumber(cell) || IsDate(cell)) return false;
      ++others;
    } else if (!headers[i].role ||
               FindUnit(names[i], QuantityOf(*headers[i].role))) {
      ++fitting;
    }
  }
  // One unit among other words may be a title, such as "Units, mm".
  if (fitting < (others > 0 ? 2 : 1)) return false;
  for (size_t i = 0; i < headers.size(); ++i) {
    if (headers[i].unit.empty()) SetUnit(names[i], headers[i]);
  }
  return true;
}

void TakeLabelsFrom(const std::vector<Cells>& rows_above,
                    std::vector<ColumnHeader>& headers) {
  for (const Cells& row : rows_above) {
    const auto is_position = [](const std::string& cell) {
      return absl::EqualsIgnoreCase(cell, "position");
    };
    if (std::ranges::count_if(row, is_position) < 2) continue;
    for (int i = 0; i < std::ssize(headers); ++i) {
      if (IsAmong(headers[i].name, "x y z") && !is_position(CellAt(row, i)))
        headers[i].role.reset();
    }
  }
}

}  // namespace pacswarm
