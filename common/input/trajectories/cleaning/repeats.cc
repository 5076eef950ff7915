#include "common/input/trajectories/cleaning/repeats.h"

#include <algorithm>
#include <optional>

#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

struct Clashes {
  int64_t count = 0;
  int64_t far = 0;  // Further apart than the target moves between times.
  std::optional<std::pair<Fix, Fix>> first;
};

Clashes DropFrom(const FixGeometry& geometry, std::vector<Fix>& fixes,
                 LineTally& same, LineTally& different) {
  Clashes clashes;
  size_t kept = 0;
  for (size_t first = 0, end = 0; first < fixes.size(); first = end) {
    while (end < fixes.size() && !IsEarlier(fixes[first], fixes[end])) ++end;
    // How far a fix is from those at the times before and after.
    const auto reach = [&](const Fix& fix) {
      return std::max(
          kept > 0 ? geometry.Metres(fixes[kept - 1], fix) : 0,
          end < fixes.size() ? geometry.Metres(fix, fixes[end]) : 0);
    };
    Fix chosen = fixes[first];
    for (size_t i = first + 1; i < end; ++i) {
      Fix other = fixes[i];
      if (other.position == chosen.position) {
        same.Add(other.line);
        continue;
      }
      if (!clashes.first) clashes.first = {chosen, other};
      ++clashes.count;
      if (end == first + 2 && 3 * reach(other) < reach(chosen))
        std::swap(chosen, other);
      clashes.far += geometry.Metres(chosen, other) > 3 * reach(chosen);
      different.Add(other.line);
    }
    fixes[kept++] = chosen;
  }
  fixes.resize(kept);
  return clashes;
}

// Whether `fixes` are all at one time. Two rows of a table may be two targets.
bool IsFrozen(const Layout& layout, const std::vector<Fix>& fixes) {
  return fixes.size() > (layout.format.empty() ? 2 : 1) &&
         !IsEarlier(fixes.front(), fixes.back());
}

absl::Status RefuseFrozen(const std::string& file, const Layout& layout,
                          const Fix& first) {
  return BadInput(file, ":", first.line,
                  ": the times do not advance, as every fix of this track has "
                  "the same one; ",
                  layout.format.empty()
                      ? "name other times with targets.columns.time, or "
                      : "",
                  "export it again with a time for each fix");
}

}  // namespace

absl::Status DropRepeats(const std::string& file, const Layout& layout,
                         const proto::Targets& targets,
                         std::vector<Trajectory>& trajectories,
                         Diagnostics& diagnostics) {
  const FixGeometry geometry(layout.has(kLatitude));
  LineTally same;
  LineTally different;
  bool frequent = false;
  for (Trajectory& trajectory : trajectories) {
    const bool frozen = IsFrozen(layout, trajectory.fixes);
    const Clashes clashes =
        DropFrom(geometry, trajectory.fixes, same, different);
    if (!clashes.first) continue;
    const int64_t times = std::ssize(trajectory.fixes);
    const bool many = clashes.count > std::max<int64_t>(1, times / 10);
    const bool doubtful = clashes.far > std::max<int64_t>(1, times / 100) ||
                          (!layout.has(kId) && (many || times < 3));
    const bool one_target = targets.columns().has_id() && !layout.has(kId);
    frequent = frequent || (many && !one_target);
    const bool kept = targets.clean() && (one_target || !doubtful);
    if (frozen && (!kept || trajectories.size() == 1))
      return RefuseFrozen(file, layout, clashes.first->first);
    if (kept) continue;
    return BadInput(
        file, ":", clashes.first->second.line, ": the same time as line ",
        clashes.first->first.line,
        " but another place; if these are two targets, name their column with "
        "targets.columns.id; if not, name finer times with "
        "targets.columns.time",
        targets.clean()
            ? ", or else set that to \"\" to keep one fix for each time"
            : ", or else set targets.clean to true");
  }
  same.NoteDropped("repeated row", "", diagnostics);
  different.NoteDropped("row", "at a repeated time", diagnostics);
  if (frequent) {
    diagnostics.warnings.emplace_back(
        "a target's times often repeat with other places; check "
        "targets.columns.id and targets.columns.time");
  }
  return absl::OkStatus();
}

}  // namespace pacswarm
