#include "common/input/link_logs/unnamed_columns.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/match.h"
#include "common/base/words.h"
#include "common/input/trajectories/cells/numbers.h"
#include "common/input/trajectories/cells/timestamps.h"

namespace pacswarm {
namespace {

// Whether all its cells are times of day, or dates with one, and none goes
// back.
bool HoldsClockTimes(const Table& table, int column) {
  std::string before;
  bool clock = true;
  table.ForEachRow([&](const Cells& cells) {
    const std::string& cell = CellAt(cells, column);
    clock = cell >= before && absl::StrContains(cell, ':') &&
            (IsTimeOfDay(cell) || IsDate(cell));
    before = cell;
    return clock;
  });
  return clock && !before.empty();
}

// A range test may lead with a distance, as under "distance_m".
bool NamesAnotherQuantity(const ColumnHeader& header) {
  const bool has_unit =
      !header.unit.empty() ||
      (header.words.size() > 1 && FindUnit(header.words.back()) != nullptr);
  return has_unit && SpanUnitOf(header) == nullptr;
}

// The steps between the first column's numbers; none unless they all rise.
std::vector<long double> RisesOfFirstColumn(const Table& table) {
  std::vector<long double> rises;
  std::optional<long double> before;
  bool rising = true;
  table.ForEachRow([&](const Cells& cells) {
    if (IsMissing(cells[0])) return true;
    const std::optional<long double> number = RoughNumber(cells[0]);
    rising = number && number > before;
    if (rising && before) rises.push_back(*number - *before);
    before = number;
    return rising;
  });
  return rising ? rises : std::vector<long double>();
}

}  // namespace

void ChooseUnnamedColumns(const Table& table, ProbeColumns& columns,
                          ProbeLog& log) {
  if (columns.time >= 0 || columns.sequence >= 0) return;
  for (int i = 0; i < table.width(); ++i) {
    if (columns.Reads(i) || !HoldsClockTimes(table, i)) continue;
    columns.time = i;
    return;
  }
  const ColumnHeader& first = table.headers[0];
  if (columns.Reads(0) || NamesAnotherQuantity(first)) return;
  std::vector<long double> rises = RisesOfFirstColumn(table);
  if (rises.size() < 3) return;
  std::ranges::sort(rises);
  const long double usual = rises[rises.size() / 2];
  if (rises.back() < 1.8 * usual) return;
  const bool counts =
      4 * std::ranges::count(rises, 1) >= 3 * std::ssize(rises) &&
      std::ranges::all_of(
          rises, [](long double rise) { return rise == std::floor(rise); });
  if (counts) columns.sequence = 0;
  log.warnings.Add(
      counts
          ? "$ is taken to number the probes, so its gaps are losses; name it "
            "seq in the file of link.samples if it does, and remove it if not"
          : "$ is ignored, though it rises with gaps that may be losses; if it "
            "holds the times, name it time in the file of link.samples",
      table.header_line, Quoted(first.text));
}

}  // namespace pacswarm
