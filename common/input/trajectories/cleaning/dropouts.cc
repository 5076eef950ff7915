#include "common/input/trajectories/cleaning/dropouts.h"

#include <algorithm>
#include <cmath>

namespace pacswarm {
namespace {

bool IsAtZero(const FixGeometry& geometry, const Fix& fix) {
  return fix.position[0] == 0 && fix.position[1] == 0 &&
         (geometry.global() || fix.position[2] == 0);
}

// Whether the target can have moved between `zero` and `fixes[near]`, going by
// its speed in the next step in `direction`.
bool CanReach(const FixGeometry& geometry, const std::vector<Fix>& fixes,
              const Fix& zero, ptrdiff_t near, int direction) {
  const ptrdiff_t far = near + direction;
  const bool has_step =
      far >= 0 && far < std::ssize(fixes) && !IsAtZero(geometry, fixes[far]);
  const double metres = geometry.Metres(zero, fixes[near]);
  const double seconds = SecondsBetween(zero, fixes[near]);
  const double usual =
      has_step ? geometry.NextSpeed(fixes, near, direction) : 100;
  // In a local frame zero is a place like any other, so the jump also has to
  // be over 10 m/s, and to need over 10 g.
  if (!geometry.global())
    return !has_step || metres <= std::max(10 * usual, 10.0) * seconds ||
           metres <= 50 * seconds * seconds;
  // A clock that is not set yet would leave time enough for any distance.
  const double longest =
      has_step ? 10 * SecondsBetween(fixes[near], fixes[far]) : 3600;
  return metres <= 3 * usual * std::min(seconds, longest) + 20'000;
}

// Whether a track that creeps along goes to zero and back, a hundred times
// faster, between `before` and `after`.
bool IsLeapAndReturn(const FixGeometry& geometry, const std::vector<Fix>& fixes,
                     ptrdiff_t before, ptrdiff_t after) {
  if (before < 0 || after >= std::ssize(fixes)) return false;
  const double usual = std::max({geometry.NextSpeed(fixes, before, -1),
                                 geometry.NextSpeed(fixes, after, 1),
                                 geometry.Speed(fixes[before], fixes[after])});
  return usual > 0 &&
         100 * usual <
             std::min(geometry.Speed(fixes[before], fixes[before + 1]),
                      geometry.Speed(fixes[after - 1], fixes[after]));
}

// A receiver without a fix has nowhere new to report. If many marked rows do,
// the mark may mean something else.
bool MarkedRowsMove(const FixGeometry& geometry,
                    const std::vector<Trajectory>& trajectories) {
  int64_t moving = 0;
  int64_t rows = 0;
  for (const auto& [name, fixes] : trajectories) {
    rows += std::ssize(fixes);
    for (size_t i = 1; i < fixes.size(); ++i) {
      moving += !fixes[i].locked && !IsAtZero(geometry, fixes[i]) &&
                fixes[i].position != fixes[i - 1].position;
    }
  }
  return 4 * moving > rows;
}

// Marks the runs of zeros that neither neighbour connects with.
void MarkZeros(const FixGeometry& geometry, bool zero_is_near,
               std::vector<Fix>& fixes) {
  const ptrdiff_t size = std::ssize(fixes);
  for (ptrdiff_t first = 0, end = 0; first < size; first = end + 1) {
    for (end = first; end < size && IsAtZero(geometry, fixes[end]);) ++end;
    if (end == first) continue;
    const bool is_true =
        end - first == size
            ? zero_is_near
            : (first > 0 &&
               CanReach(geometry, fixes, fixes[first], first - 1, -1)) ||
                  (end < size &&
                   CanReach(geometry, fixes, fixes[end - 1], end, 1));
    if (is_true && !IsLeapAndReturn(geometry, fixes, first - 1, end)) continue;
    for (ptrdiff_t i = first; i < end; ++i) fixes[i].locked = false;
  }
}

}  // namespace

void DropFixesWithoutLock(const FixGeometry& geometry,
                          std::vector<Trajectory>& trajectories,
                          Diagnostics& diagnostics) {
  // A mark that is on every row tells nothing: some loggers never set it.
  bool any_locked = false;
  double nearest = HUGE_VAL;  // Degrees from zero, of the fixes that are not.
  for (const Trajectory& trajectory : trajectories) {
    for (const Fix& fix : trajectory.fixes) {
      any_locked = any_locked || fix.locked;
      if (IsAtZero(geometry, fix)) continue;
      nearest = std::min(nearest,
                         std::abs(fix.position[0]) + std::abs(fix.position[1]));
    }
  }
  if (any_locked && MarkedRowsMove(geometry, trajectories)) {
    diagnostics.warnings.emplace_back(
        "many rows are marked as having no fix and were dropped, though their "
        "positions change; if they are true, set "
        "targets.clean to false");
  }
  LineTally dropped;
  const auto drop = [&dropped](const Fix& fix) {
    if (!fix.locked) dropped.Add(fix.line);
    return !fix.locked;
  };
  for (Trajectory& trajectory : trajectories) {
    if (!any_locked) {
      for (Fix& fix : trajectory.fixes) fix.locked = true;
    }
    std::erase_if(trajectory.fixes, drop);
    MarkZeros(geometry,
              !geometry.global() || nearest < 1 || nearest == HUGE_VAL,
              trajectory.fixes);
    std::erase_if(trajectory.fixes, drop);
  }
  std::erase_if(trajectories,
                [](const Trajectory& t) { return t.fixes.empty(); });
  dropped.NoteDropped("row", "without a position fix", diagnostics);
}

}  // namespace pacswarm
