#include "common/input/trajectories/cleaning/outliers.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

constexpr double kSpeedRatio = 10;
// In metres and seconds.
constexpr double kLeastSpeed = 10;
constexpr double kSpeedOfSound = 340;
constexpr double kMostAcceleration = 100;

enum class Verdict { kTrue, kSuspect, kOutlier };

// The speed of the step from `start` in `direction`, or the median of up to
// five if that is more. So another outlier among them does not count. Zero for
// none.
double SpeedBeyond(const FixGeometry& geometry, const std::vector<Fix>& fixes,
                   ptrdiff_t start, int direction) {
  std::array<double, 5> speeds{};
  size_t count = 0;
  for (ptrdiff_t i = start + direction;
       count < speeds.size() && i >= 0 && i < std::ssize(fixes);
       i += direction) {
    speeds[count++] = geometry.Speed(fixes[i - direction], fixes[i]);
  }
  const double nearest = speeds[0];
  std::ranges::sort(speeds, std::greater());
  return std::max(nearest, speeds[count / 2]);
}

// An end has one neighbour, so only a speed beyond doubt counts against it.
Verdict JudgeEnd(const FixGeometry& geometry, const std::vector<Fix>& fixes,
                 ptrdiff_t end, int inward) {
  const Fix& next = fixes[end + inward];
  const Fix& after = fixes[end + 2 * inward];
  const double speed = geometry.Speed(fixes[end], next);
  const bool outlier =
      speed > kSpeedOfSound &&
      speed > kSpeedRatio *
                  std::max(SpeedBeyond(geometry, fixes, end + inward, inward),
                           geometry.NextSpeed(fixes, end + inward, inward)) &&
      geometry.Metres(fixes[end], next) >
          kSpeedRatio * geometry.Metres(next, after);
  return outlier ? Verdict::kOutlier : Verdict::kTrue;
}

Verdict Judge(const FixGeometry& geometry, const std::vector<Fix>& fixes,
              ptrdiff_t i) {
  if (i == 0) return JudgeEnd(geometry, fixes, i, 1);
  if (i + 1 == std::ssize(fixes)) return JudgeEnd(geometry, fixes, i, -1);
  const Fix& before = fixes[i - 1];
  const Fix& after = fixes[i + 1];
  const double out = geometry.Metres(before, fixes[i]);
  if (out <= 3 * geometry.Metres(before, after)) return Verdict::kTrue;
  const double speed = std::min(geometry.Speed(before, fixes[i]),
                                geometry.Speed(fixes[i], after));
  if (speed <= kLeastSpeed) return Verdict::kTrue;
  const double usual = std::max({geometry.Speed(before, after),
                                 SpeedBeyond(geometry, fixes, i - 1, -1),
                                 SpeedBeyond(geometry, fixes, i + 1, 1)});
  if (speed <= kSpeedRatio * usual) return Verdict::kTrue;
  // To turn round within the two steps.
  const double acceleration = 4 * speed / SecondsBetween(before, after);
  // With fixes minutes apart nothing is too sharp, but a ship under way does
  // not fly. What is parked might.
  const bool out_of_character =
      speed > 5 * kLeastSpeed && usual > 0.5 && speed > 3 * kSpeedRatio * usual;
  return speed > kSpeedOfSound || acceleration > kMostAcceleration ||
                 out_of_character
             ? Verdict::kOutlier
             : Verdict::kSuspect;
}

// Adds the single steps that are far faster than those on either side, as at a
// stale first fix, or at each end of several wrong ones. If they are common,
// some column is only updated less often than the others.
void FindJumps(const FixGeometry& geometry, const std::vector<Fix>& fixes,
               LineTally& jumps) {
  std::vector<int64_t> lines;
  double before = 0;
  double speed = geometry.Speed(fixes[0], fixes[1]);
  for (size_t i = 1; i < fixes.size(); ++i) {
    const double after =
        i + 1 < fixes.size() ? geometry.Speed(fixes[i], fixes[i + 1]) : 0;
    const double beside = std::max(before, after);
    if (beside > 0 && speed > std::max(kLeastSpeed, 3 * kSpeedRatio * beside))
      lines.push_back(fixes[i].line);
    before = std::exchange(speed, after);
  }
  if (lines.size() > std::max<size_t>(4, fixes.size() / 100)) return;
  for (const int64_t line : lines) jumps.Add(line);
}

}  // namespace

void DropOutliers(const FixGeometry& geometry,
                  std::vector<Trajectory>& trajectories,
                  Diagnostics& diagnostics) {
  constexpr size_t kLeastFixes = 5;
  LineTally dropped;
  LineTally suspect;
  LineTally jumps;
  for (Trajectory& trajectory : trajectories) {
    std::vector<Fix>& fixes = trajectory.fixes;
    if (fixes.size() < kLeastFixes) continue;
    for (ptrdiff_t i = 0; i < std::ssize(fixes); ++i) {
      const Verdict verdict = Judge(geometry, fixes, i);
      if (verdict == Verdict::kSuspect) suspect.Add(fixes[i].line);
      if (verdict == Verdict::kOutlier) dropped.Add(fixes[i].line);
      fixes[i].locked = verdict != Verdict::kOutlier;
    }
    std::erase_if(fixes, [](const Fix& fix) { return !fix.locked; });
    if (fixes.size() > 2) FindJumps(geometry, fixes, jumps);
  }
  dropped.NoteDropped("stray fix", "", diagnostics);
  if (dropped.count() > 2) {
    diagnostics.warnings.push_back(absl::StrCat(
        dropped.count(),
        " fixes were dropped as strays; if they are true, set "
        "targets.clean to false, or if they are another target's, set "
        "targets.columns.id"));
  }
  if (jumps.count() > 0) {
    diagnostics.warnings.push_back(absl::StrCat(
        "a track jumps far faster than it moves nearby (", jumps.Lines(),
        "); remove what is wrong, set targets.columns.id if another target "
        "starts there, or set targets.clean to false if it is true"));
  }
  if (suspect.count() > 0) {
    diagnostics.warnings.push_back(
        absl::StrCat("kept ", Counted(suspect.count(), "fix"),
                     " that may be stray or a sharp "
                     "manoeuvre (",
                     suspect.Lines(),
                     "); remove what is wrong, or set targets.clean to false "
                     "if it is true"));
  }
}

}  // namespace pacswarm
