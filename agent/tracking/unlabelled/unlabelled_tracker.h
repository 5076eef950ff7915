// A tracker for detections that do not say which target they are of, among
// false alarms. It is told neither how many targets there are, nor when they
// come.
//
// It is made of the usual parts. For each picture, the Associator gates the
// plots, assigns them to the confirmed tracks, and updates those. The Initiator
// gets the plots that are left. After each tick, the Confirmer turns the best
// tentative tracks into confirmed ones, and the Deleter ends others.
#ifndef PACSWARM_AGENT_TRACKING_UNLABELLED_UNLABELLED_TRACKER_H_
#define PACSWARM_AGENT_TRACKING_UNLABELLED_UNLABELLED_TRACKER_H_

#include <memory>

#include "agent/tracking/tracker.h"

namespace pacswarm {

std::unique_ptr<Tracker> MakeUnlabelledTracker(const Swarm& swarm, int id,
                                               Filters filters);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_UNLABELLED_UNLABELLED_TRACKER_H_
