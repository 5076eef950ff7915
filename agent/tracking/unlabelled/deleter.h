// Ends confirmed tracks.
#ifndef PACSWARM_AGENT_TRACKING_UNLABELLED_DELETER_H_
#define PACSWARM_AGENT_TRACKING_UNLABELLED_DELETER_H_

#include <vector>

#include "agent/tracking/unlabelled/hypothesis.h"

namespace pacswarm {

class Deleter {
 public:
  Deleter(const Swarm& swarm, const proto::Scenario& keys);

  // Whether a track has had no plot for tracker.timeout, or has been sliding
  // for that long and at least 2 s.
  bool HasEnded(const Hypothesis& track, const Stamp& now) const {
    return track.seen.IsOlderThan(timeout_, now) ||
           track.fixed.IsOlderThan(unfixed_ticks_, now);
  }

  // Whether a single camera has been its only sensor for over a second. Such a
  // track looks fresh while it slides along the camera's ray, so the station
  // does not show it. Vehicles still go by it, to get a second bearing.
  bool IsSliding(const Hypothesis& track) const {
    return track.fixed.IsOlderThan(sliding_ticks_, track.seen);
  }

  // As a tick begins.
  void DeleteEnded(TrackerState& state) const;
  // As it ends. Two tracks are of one target if they are close, and no picture
  // has had a plot for both. The older goes on, with the newer estimate.
  static void MergeDuplicates(std::vector<Hypothesis>& tracks);

 private:
  int timeout_;
  int sliding_ticks_;
  int unfixed_ticks_;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_UNLABELLED_DELETER_H_
