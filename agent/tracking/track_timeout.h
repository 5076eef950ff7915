// tracker.timeout for labelled detections.
#ifndef PACSWARM_AGENT_TRACKING_TRACK_TIMEOUT_H_
#define PACSWARM_AGENT_TRACKING_TRACK_TIMEOUT_H_

#include <memory>

#include "agent/tracking/tracker.h"

namespace pacswarm {

// `tracker`, but a track is not held while no newer detection of its target has
// arrived for that long.
std::unique_ptr<Tracker> WithTimeout(std::unique_ptr<Tracker> tracker,
                                     const proto::Scenario& keys);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_TRACK_TIMEOUT_H_
