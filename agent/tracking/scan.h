// What a tracker takes in.
#ifndef PACSWARM_AGENT_TRACKING_SCAN_H_
#define PACSWARM_AGENT_TRACKING_SCAN_H_

#include <memory>
#include <span>
#include <vector>

#include "agent/filter.h"
#include "common/model/sensor.h"

namespace pacswarm {

// All that one sensor detected in one picture, which may be nothing.
struct Scan {
  int agent;  // Whose sensor it is, and that agent's AgentSpec::type.
  int type;
  int tick;  // When it was taken.
  std::span<const Detection> detections;
};

// A first track of a target, which everyone is given.
struct Cue {
  int target = 0;
  int tick = 0;
  Gaussian track;
};

// An agent's filter, once for the sensor of each of the swarm's types. It is
// null for a type from which no detection can come.
using Filters = std::vector<std::unique_ptr<Filter>>;

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_SCAN_H_
