// The lives of the station's tracks, in a run without labels.
#ifndef PACSWARM_REPORT_STATION_TRACK_DATA_H_
#define PACSWARM_REPORT_STATION_TRACK_DATA_H_

#include <string>

#include "absl/functional/function_ref.h"
#include "report/page_json.h"
#include "report/recorded_run.h"

namespace pacswarm {

struct TrackFrames {
  int count;
  int stride;  // Ticks from one frame of the playback to the next.
};

// Adds nothing for a run with labels. `target_named` gives a target's index in
// the page, or -1 if there is no such target.
absl::Status AddStationTrackData(
    const RecordedRun& run, TrackFrames frames,
    absl::FunctionRef<int(const std::string&)> target_named, JsonMembers& page);

}  // namespace pacswarm

#endif  // PACSWARM_REPORT_STATION_TRACK_DATA_H_
