#include "agent/tracking/tracker.h"

#include <memory>
#include <utility>

#include "agent/tracking/in_order_tracker.h"
#include "agent/tracking/out_of_sequence_tracker.h"
#include "agent/tracking/track_timeout.h"
#include "agent/tracking/unlabelled/unlabelled_tracker.h"
#include "common/model/mission.h"

namespace pacswarm {

bool UsesSchmidt(const Swarm& swarm, const Filters& filters) {
  for (size_t type = 0; type < filters.size(); ++type) {
    if (filters[type] && filters[type]->YieldsToSchmidt() &&
        HasNavigationErrors(*swarm.types()[type].keys))
      return true;
  }
  return false;
}

std::unique_ptr<Tracker> MakeTracker(const Swarm& swarm, int id,
                                     Filters filters) {
  const AgentSpec agent = swarm[id];
  if (!HasLabels(agent.keys))
    return MakeUnlabelledTracker(swarm, id, std::move(filters));
  const bool keeps_history =
      SharesMeasurements(agent.keys) ||
      (!agent.is_station() &&
       (DelayTicks(agent.keys) > 0 || UsesSchmidt(swarm, filters)));
  std::unique_ptr<Tracker> tracker =
      keeps_history ? MakeOutOfSequenceTracker(swarm, id, std::move(filters))
                    : MakeInOrderTracker(agent, std::move(filters));
  if (agent.keys.tracker().has_timeout())
    return WithTimeout(std::move(tracker), agent.keys);
  return tracker;
}

}  // namespace pacswarm
