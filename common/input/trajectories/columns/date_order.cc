#include "common/input/trajectories/columns/date_order.h"

#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {

absl::StatusOr<DateOrder> ChooseDateOrder(const Table& table, int column,
                                          const KeyHints& hints,
                                          Diagnostics& diagnostics) {
  std::optional<DateOrder> proven;
  std::string first;
  bool one_day = true;
  table.ForEachRow([&](const Cells& row) {
    const std::string& cell = CellAt(row, column);
    if (!IsDate(cell)) return true;
    const std::string day = cell.substr(0, cell.find_first_of(" T,"));
    if (first.empty()) first = day;
    one_day = one_day && day == first;
    proven = ProvenOrder(cell);
    return !proven;
  });
  const DateOrder usual = TimeFormat().date_order;
  if (proven == proto::Targets::YMD) return usual;
  if (proven) {
    diagnostics.notes.emplace_back(proven == proto::Targets::DMY
                                       ? "dates have the day first"
                                       : "dates have the month first");
    return *proven;
  }
  const std::string ask =
      absl::StrCat("the order of day, month and year in ", Quoted(first),
                   " cannot be told; ", hints.date_order);
  const bool has_year = first.size() - first.find_last_of("-/.") > 4;
  if (one_day && has_year) {
    diagnostics.notes.emplace_back(
        "all dates are the same, so targets.date_order does not matter");
  } else if (has_year && first[LeadingDigits(first)] == '.') {
    diagnostics.warnings.push_back(ask + " (the day was taken to be first)");
  } else {
    return BadInput(ask);
  }
  return usual;
}

}  // namespace pacswarm
