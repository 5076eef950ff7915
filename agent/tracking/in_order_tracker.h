// The paper's tracker. It takes labelled detections of the agent's own sensor,
// each in the tick in which it was taken.
#ifndef PACSWARM_AGENT_TRACKING_IN_ORDER_TRACKER_H_
#define PACSWARM_AGENT_TRACKING_IN_ORDER_TRACKER_H_

#include "agent/tracking/tracker.h"

namespace pacswarm {

std::unique_ptr<Tracker> MakeInOrderTracker(const AgentSpec& agent,
                                            Filters filters);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_IN_ORDER_TRACKER_H_
