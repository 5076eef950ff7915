#include "agent/tracking/tracker.h"

#include <utility>

#include "agent/tracking/in_order_tracker.h"
#include "agent/tracking/out_of_sequence_tracker.h"
#include "common/model/mission.h"

namespace pacswarm {

std::unique_ptr<Tracker> MakeTracker(const AgentSpec& agent, Filters filters) {
  if (SharesMeasurements(agent.keys) ||
      (DelayTicks(agent.keys) > 0 && !agent.is_station())) {
    return MakeOutOfSequenceTracker(agent, std::move(filters));
  }
  return MakeInOrderTracker(agent, std::move(filters));
}

}  // namespace pacswarm
