#include "common/input/trajectories/cleaning/interleaving.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <span>

#include "absl/strings/str_cat.h"
#include "common/base/words.h"
#include "common/input/trajectories/columns/candidates.h"
#include "common/input/trajectories/columns/id_column.h"

namespace pacswarm {
namespace {

using Stretch = std::span<const Fix>;

struct FastestStep {
  Stretch Around(size_t reach) const {
    const size_t first = index - std::min(index, reach);
    return fixes.subspan(first, std::min(fixes.size(), index + reach) - first);
  }

  Stretch fixes;
  size_t index = 0;  // Of the fix that it ends at.
  double speed = 0;
};

FastestStep FindFastestStep(const FixGeometry& geometry,
                            const std::vector<Trajectory>& trajectories) {
  FastestStep fastest;
  for (const Trajectory& trajectory : trajectories) {
    for (size_t i = 1; i < trajectory.fixes.size(); ++i) {
      const double speed =
          geometry.Speed(trajectory.fixes[i - 1], trajectory.fixes[i]);
      if (speed > fastest.speed) fastest = {trajectory.fixes, i, speed};
    }
  }
  return fastest;
}

struct Jumps {
  int count = 0;
  int reversals = 0;  // They turn back on the step before.
  int returns = 0;    // Reversals that end right beside a recent fix.
};

// Looks at the steps of over `least` metres.
Jumps CountJumps(const FixGeometry& geometry, Stretch fixes, double least) {
  constexpr size_t kRecent = 24;
  // A receiver at rest flickers between the same few places, close together.
  constexpr double kFlickerMetres = 20;
  Jumps jumps;
  for (size_t i = 2; i < fixes.size(); ++i) {
    const double metres = geometry.Metres(fixes[i - 1], fixes[i]);
    if (metres <= least) continue;
    ++jumps.count;
    const auto before = geometry.Step(fixes[i - 2], fixes[i - 1]);
    const auto step = geometry.Step(fixes[i - 1], fixes[i]);
    // A jump may also follow a short step, which has no say.
    if (geometry.Metres(fixes[i - 2], fixes[i - 1]) > least / 3 &&
        std::inner_product(step.begin(), step.end(), before.begin(), 0.0) >=
            0) {
      continue;
    }
    ++jumps.reversals;
    jumps.returns += std::any_of(
        fixes.begin() + (i - std::min(i, kRecent)), fixes.begin() + i,
        [&](const Fix& old) {
          const double apart = geometry.Metres(old, fixes[i]);
          return 10 * apart < metres && (apart > 0 || metres > kFlickerMetres);
        });
  }
  return jumps;
}

// Noise also turns back, but neither as surely nor to the same line.
bool GoesToAndFro(const FixGeometry& geometry, Stretch fixes, double least) {
  const Jumps jumps = CountJumps(geometry, fixes, least);
  return (jumps.returns >= 4 && 2 * jumps.returns > jumps.reversals) ||
         (jumps.reversals >= 6 && jumps.reversals + 2 >= 0.95 * fixes.size());
}

// Whether the file holds runs of rows that cover the same times, as logs do
// that were put one after another.
bool MixesRuns(Stretch fixes) {
  std::set<uint32_t> seen;
  size_t continued = 0;
  size_t switches = 0;
  for (size_t i = 0; i < fixes.size(); ++i) {
    const bool continues = seen.contains(fixes[i].line - 1);
    continued += continues;
    switches += continues && fixes[i - 1].line + 1 != fixes[i].line &&
                IsEarlier(fixes[i - 1], fixes[i]);
    seen.insert(fixes[i].line);
  }
  return switches >= 6 && continued >= 0.8 * fixes.size();
}

// The row of each fix.
std::vector<Cells> RowsOf(const Table& table, Stretch fixes) {
  std::map<int64_t, size_t> index_of_line;
  for (size_t i = 0; i < fixes.size(); ++i) index_of_line[fixes[i].line] = i;
  std::vector<Cells> rows(fixes.size());
  RowReader reader = table.RowsFrom(index_of_line.begin()->first);
  while (reader.Next().value_or(false) &&
         reader.line() <= index_of_line.rbegin()->first) {
    const auto found = index_of_line.find(reader.line());
    if (found != index_of_line.end()) rows[found->second] = reader.cells();
  }
  return rows;
}

// What it would do to take a column as the id.
struct Grouping {
  double shortening = 1;  // Of the whole path, as a share of its length.
  size_t groups = 0;
  size_t moving_groups = 0;
  size_t switches = 0;  // Steps from one group to another.
};

std::optional<Grouping> GroupBy(const FixGeometry& geometry, Stretch fixes,
                                const std::vector<Cells>& rows, int column) {
  std::map<std::string, size_t> last_of;
  std::set<std::string> moving;
  Grouping grouping;
  double whole = 0;
  double grouped = 0;
  for (size_t i = 0; i < fixes.size(); ++i) {
    const std::string& id = CellAt(rows[i], column);
    const double number = RoughNumber(id).value_or(0);
    if (number != std::trunc(number)) return std::nullopt;  // A measurement.
    const size_t previous = i == 0 ? 0 : i - 1;
    const auto [last, is_new] = last_of.emplace(id, previous);
    const double metres = geometry.Metres(fixes[last->second], fixes[i]);
    if (!is_new && metres > 0) moving.insert(id);
    last->second = i;
    grouped += metres;
    whole += geometry.Metres(fixes[previous], fixes[i]);
    grouping.switches += id != CellAt(rows[previous], column);
  }
  grouping.shortening = grouped / whole;
  grouping.groups = last_of.size();
  grouping.moving_groups = moving.size();
  return grouping;
}

void FindSplittingColumn(const Layout& layout, Stretch fixes,
                         Interleaving& found) {
  constexpr size_t kMostColumns = 200;
  ColumnList spare = layout.SpareColumns();
  if (spare.empty() || !layout.format.empty()) return;
  spare.resize(std::min(spare.size(), kMostColumns));
  const FixGeometry geometry(layout.has(kLatitude));
  const std::vector<Cells> rows = RowsOf(layout.table, fixes);
  double best = 0.55;
  for (const int column : spare) {
    const auto grouping = GroupBy(geometry, fixes, rows, column);
    if (!grouping || grouping->moving_groups < 2 ||
        grouping->switches <= grouping->groups) {
      continue;
    }
    const std::vector<std::string>& words = layout.table.headers[column].words;
    if (grouping->shortening < best) {
      best = grouping->shortening;
      found.column = column;
      found.certain = CountJumps(geometry, fixes, 0).reversals >= 2;
    } else if (found.column < 0 && !layout.has(kId) && !words.empty() &&
               IsAmong(words.back(), "id name identifier") &&
               grouping->switches > fixes.size() / 4) {
      // Targets in close formation do not jump, but their names alternate.
      found.column = column;
    }
  }
}

}  // namespace

std::optional<Interleaving> FindInterleaving(
    const Layout& layout, const std::vector<Trajectory>& trajectories) {
  const FixGeometry geometry(layout.has(kLatitude));
  const FastestStep fastest = FindFastestStep(geometry, trajectories);
  if (fastest.speed == 0) return std::nullopt;
  const Fix& end = fastest.fixes[fastest.index];
  Interleaving found{.line = end.line};
  FindSplittingColumn(layout, fastest.Around(3 * kMaxTargets), found);
  // Below a metre, jumps cannot be told from noise.
  const double least =
      std::max(1.0, geometry.Metres(fastest.fixes[fastest.index - 1], end) / 3);
  const Stretch near = fastest.Around(100);
  if (found.column >= 0 || GoesToAndFro(geometry, near, least) ||
      (!layout.has(kId) && MixesRuns(near))) {
    return found;
  }
  return std::nullopt;
}

std::string InterleavingWarning(const Layout& layout,
                                const Interleaving& found) {
  if (found.column >= 0) {
    return absl::StrCat(
        "what was read as one target may be several, which ",
        ListHeaders(layout.table.headers, {found.column}),
        " tells apart; choose with targets.columns.id, or set that to \"\" for "
        "one target");
  }
  return absl::StrCat(
      "a track jumps to and fro, in place or in time, near line ", found.line,
      ", as if it were several targets; name their column with "
      "targets.columns.id, or set that to \"\" for one target");
}

}  // namespace pacswarm
