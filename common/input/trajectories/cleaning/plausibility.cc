#include "common/input/trajectories/cleaning/plausibility.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "common/base/words.h"
#include "common/model/matrices.h"

namespace pacswarm {
namespace {

struct Extent {
  void Add(const double* position) {
    for (int i = 0; i < 3; ++i) {
      low[i] = std::min(low[i], position[i]);
      high[i] = std::max(high[i], position[i]);
    }
  }
  double size(int axis) const { return high[axis] - low[axis]; }
  double farthest(int axis) const { return std::max(-low[axis], high[axis]); }

  std::array<double, 3> low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  std::array<double, 3> high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
};

// In the file's own coordinates.
struct FileFigures {
  Extent extent;
  int64_t steps = 0;
  int64_t long_steps = 0;   // Of 5 s or more.
  int64_t short_steps = 0;  // Of under 50 ms.
  double top_speed = 0;
  double top_level_speed = 0;
  int64_t fastest_line = 0;
};

FileFigures Measure(const FixGeometry& geometry, const FileFixes& file) {
  FileFigures figures;
  for (const auto& [name, fixes] : file.trajectories) {
    for (size_t i = 0; i < fixes.size(); ++i) {
      figures.extent.Add(fixes[i].position.data());
      if (i == 0) continue;
      const double seconds = SecondsBetween(fixes[i - 1], fixes[i]);
      const auto [east, north, up] = geometry.Step(fixes[i - 1], fixes[i]);
      const double level = east * east + north * north;
      const double speed = std::sqrt(level + up * up) / seconds;
      ++figures.steps;
      figures.short_steps += seconds < 0.05;
      figures.long_steps += seconds >= 5;
      figures.top_level_speed =
          std::max(figures.top_level_speed, std::sqrt(level) / seconds);
      if (speed <= figures.top_speed) continue;
      figures.top_speed = speed;
      figures.fastest_line = fixes[i].line;
    }
  }
  return figures;
}

// As metres they would creep about, far from zero for how little they move.
bool MayBeDegrees(const FileFigures& figures) {
  const Extent& extent = figures.extent;
  const auto [less, more] =
      std::minmax({extent.farthest(0), extent.farthest(1)});
  return less <= 90 && more <= 360 && more > 1 && figures.top_level_speed > 0 &&
         figures.top_level_speed < 0.005 &&
         more > 1.5 * std::max(extent.size(0), extent.size(1));
}

// Times in milliseconds make all motion 1000 times slower, and fixes sparse.
bool MayBeFinerTimes(const FileFigures& figures, const Fix& first) {
  const bool since_1970 = first.time_ns > 1e18 && first.time_ns < 2.2e18;
  const bool sparse = 2 * figures.long_steps > figures.steps && !since_1970;
  return figures.top_speed > 0 && figures.top_speed < (sparse ? 0.5 : 0.02);
}

// It goes well below zero, and hardly above.
bool MayPointDown(const FileFigures& figures) {
  const Extent& extent = figures.extent;
  return figures.steps >= 5 && extent.low[2] < -1 &&
         extent.high[2] < -0.05 * extent.low[2];
}

// All of it is about an Earth's radius from zero, and z is no height.
bool MayBeEarthCentred(const FileFigures& figures) {
  const auto at_surface = [](const std::array<double, 3>& corner) {
    return std::abs(Vector3(corner[0], corner[1], corner[2]).norm() - 6.37e6) <
           1e5;
  };
  return at_surface(figures.extent.low) && at_surface(figures.extent.high) &&
         figures.extent.farthest(2) > 2e4;
}

// NMEA writes 10:00:59 as 100059, so that the times skip 40 at each minute.
bool MayBeClockDigits(const std::vector<Fix>& fixes) {
  constexpr int64_t kSecond = 1'000'000'000;
  int64_t skips = 0;
  for (size_t i = 0; i < fixes.size(); ++i) {
    const int64_t digits = fixes[i].time_ns / kSecond;
    if (digits < 0 || digits >= 240'000 || digits % 100 >= 60 ||
        digits / 100 % 100 >= 60)
      return false;
    skips += i > 0 && digits / 100 != fixes[i - 1].time_ns / kSecond / 100;
  }
  return skips > 0 && 5 * skips < std::ssize(fixes);
}

}  // namespace

void CheckPlausible(const Layout& layout, const proto::Targets& targets,
                    const FileFixes& fixes, Diagnostics& diagnostics) {
  // Faster than sound by some way, and than anything in orbit.
  constexpr double kDoubtfulSpeed = 500;
  constexpr double kImpossibleSpeed = 12'000;
  constexpr double kDoubtfulAltitude = 20'000;
  const bool global = layout.has(kLatitude);
  const FileFigures figures = Measure(FixGeometry(global), fixes);
  const std::string top =
      "the top speed is " + Rounded(figures.top_speed) + " m/s";
  std::vector<std::string>& warnings = diagnostics.warnings;
  if (!global && layout.assumed_metres && MayBeDegrees(figures)) {
    warnings.push_back(absl::StrCat(
        Quoted(layout.header(kX).text), " and ", Quoted(layout.header(kY).text),
        " were read as metres, but may be degrees; name them as "
        "targets.columns.longitude and targets.columns.latitude, or set "
        "targets.length_unit"));
  }
  if (fixes.assumed_seconds &&
      MayBeFinerTimes(figures, fixes.trajectories[0].fixes[0])) {
    warnings.push_back(top +
                       " with times taken as seconds, but they may be "
                       "finer; set targets.time_unit");
  }
  if (fixes.assumed_seconds && MayBeClockDigits(fixes.trajectories[0].fixes)) {
    warnings.emplace_back(
        "the times were taken as seconds, but look like hhmmss; write them as "
        "10:00:59, or set targets.time_unit to s");
  }
  if (!global && !targets.has_frame() && MayBeEarthCentred(figures)) {
    warnings.emplace_back(
        "x, y and z look Earth-centred (ECEF); export latitude, longitude and "
        "altitude instead, or set targets.frame if they are local");
  }
  const bool assumed = layout.assumed_metres || fixes.assumed_seconds;
  // Motion capture in millimetres: small things, and many fixes a second.
  const bool dense = !global && layout.assumed_metres &&
                     2 * figures.short_steps > figures.steps;
  const double most = dense               ? kDoubtfulSpeed / 5
                      : assumed || global ? kDoubtfulSpeed
                                          : kImpossibleSpeed;
  if (figures.top_speed > most &&
      !(targets.has_length_unit() && targets.has_time_unit())) {
    warnings.push_back(
        absl::StrCat(top, ", at line ", figures.fastest_line,
                     "; check the rows there, or set targets.length_unit and "
                     "targets.time_unit"));
  }
  if (global && layout.assumed_metres &&
      figures.extent.high[2] > kDoubtfulAltitude) {
    warnings.push_back(absl::StrCat(
        "the altitude reaches ", Rounded(figures.extent.high[2]),
        " m, so it may be in feet or millimetres; set targets.length_unit"));
  }
  if (layout.assumed_up && MayPointDown(figures)) {
    warnings.push_back(Quoted(layout.header(kZ).text) +
                       " goes only below zero, so it may point down; set "
                       "targets.frame to ned or enu");
  }
}

std::string Summarize(const Layout& layout, const Recording& recording) {
  int64_t count = 0;
  double top_speed = 0;
  Extent extent;
  for (const proto::Tracks::Track& trajectory :
       recording.trajectories.tracks()) {
    count += trajectory.time_ns_size();
    for (int i = 0; i < trajectory.time_ns_size(); ++i) {
      const double* to = trajectory.position().data() + 3 * i;
      extent.Add(to);
      if (i == 0) continue;
      const double distance = (Vector3::Map(to) - Vector3::Map(to - 3)).norm();
      const Duration time(trajectory.time_ns(i) - trajectory.time_ns(i - 1));
      top_speed = std::max(top_speed, distance / ToSeconds(time));
    }
  }
  const auto metres = [&extent](int axis) {
    return Rounded(std::round(extent.size(axis) * 1e3) / 1e3);
  };
  std::string summary =
      absl::StrCat(Counted(count, "fix"), " of ",
                   Counted(recording.trajectories.tracks_size(), "target"),
                   " over ", FormatDuration(recording.length), ", at up to ",
                   Rounded(top_speed), " m/s; extent ", metres(0), " m east, ",
                   metres(1), " m north, ", metres(2), " m up");
  if (layout.has(layout.axes()[2])) return summary;
  if (!layout.has(kLatitude))
    return summary + "; no heights, so the tracks are level";
  return absl::StrCat(summary,
                      "; no heights, so all are at altitude 0, and as the "
                      "Earth curves away z falls to ",
                      Rounded(std::round(extent.low[2] * 100) / 100 + 0), " m");
}

}  // namespace pacswarm
