#include "report/station_track_data.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "common/base/status.h"
#include "common/model/mission.h"

namespace pacswarm {
namespace {

// These keep a page to a few megabytes.
constexpr size_t kMostTrackStretches = 5000;
constexpr size_t kMostFalsePoints = 60'000;

// Ticks in a row in which one track was of one target, or of none (-1).
struct TrackStretch {
  double track;
  int target;
  int first;
  int last;
};

}  // namespace

absl::Status AddStationTrackData(
    const RecordedRun& run, TrackFrames frames,
    absl::FunctionRef<int(const std::string&)> target_named,
    JsonMembers& page) {
  if (HasLabels(run.scenario) || !HasStation(run.scenario))
    return absl::OkStatus();
  std::vector<TrackStretch> stretches;
  std::map<double, size_t> latest;  // By track.
  std::vector<std::vector<double>> false_points(frames.count);
  bool cut = false;
  RETURN_IF_ERROR(run.Read(
      "station_tracks.csv", {"track", "x", "y", "z"}, {"target"},
      [&](const RecordedRun::Row& row) -> const char* {
        const double track = row.numbers[0];
        const int target =
            row.texts[0].empty() ? -1 : target_named(row.texts[0]);
        if (std::isnan(track) || (target < 0 && !row.texts[0].empty()))
          return "the run has no such track or target";
        if (target < 0 && row.tick % frames.stride == 0) {
          std::vector<double>& points = false_points[row.tick / frames.stride];
          if (points.size() < 3 * kMostFalsePoints / frames.count)
            points.insert(points.end(), row.numbers.begin() + 1,
                          row.numbers.end());
        }
        const auto known = latest.find(track);
        if (known != latest.end() &&
            stretches[known->second].target == target &&
            stretches[known->second].last + 1 == row.tick) {
          stretches[known->second].last = row.tick;
        } else if (stretches.size() < kMostTrackStretches) {
          latest[track] = stretches.size();
          stretches.push_back({track, target, row.tick, row.tick});
        } else {
          cut = true;
        }
        return nullptr;
      }));
  std::vector<std::string> rows(stretches.size());
  std::ranges::transform(
      stretches, rows.begin(), [](const TrackStretch& stretch) {
        return absl::StrCat("[", stretch.track, ",", stretch.target, ",",
                            stretch.first, ",", stretch.last, "]");
      });
  std::vector<std::string> points(false_points.size());
  std::ranges::transform(false_points, points.begin(),
                         PageNumbers<std::vector<double>>);
  page.emplace_back("stationTracks",
                    PageObject({{"stretches", PageArray(rows)},
                                {"cut", cut ? "true" : "false"},
                                {"falsePoints", PageArray(points)}}));
  return absl::OkStatus();
}

}  // namespace pacswarm
