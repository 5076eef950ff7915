// A tracker for labelled detections that may come late and in any order, from
// peers or through sensor.delay, or that have navigation errors.
// detection_history.h says how they count.
#ifndef PACSWARM_AGENT_TRACKING_OUT_OF_SEQUENCE_TRACKER_H_
#define PACSWARM_AGENT_TRACKING_OUT_OF_SEQUENCE_TRACKER_H_

#include "agent/tracking/tracker.h"

namespace pacswarm {

std::unique_ptr<Tracker> MakeOutOfSequenceTracker(const Swarm& swarm, int id,
                                                  Filters filters);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_OUT_OF_SEQUENCE_TRACKER_H_
