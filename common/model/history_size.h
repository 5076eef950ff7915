// How much all the agents of a run keep for detections that come late.
#ifndef PACSWARM_COMMON_MODEL_HISTORY_SIZE_H_
#define PACSWARM_COMMON_MODEL_HISTORY_SIZE_H_

#include <algorithm>

#include "common/model/mission.h"
#include "common/model/swarm.h"

namespace pacswarm {

// A track allows for the navigation errors of so many sensors at a time.
inline constexpr int kMaxConsideredSensors = 16;

struct HistorySize {
  double states = 0;
  // If every sensor saw every target in each tick, and every broadcast arrived.
  double detections = 0;
};

inline HistorySize HistorySizeOf(const Swarm& swarm) {
  const proto::Scenario& scenario = swarm.scenario();
  const bool shares = SharesMeasurements(scenario);
  const int receivers =
      !shares ? 1 : swarm.group_size() + (swarm.station() ? 1 : 0);
  // What a track keeps of one sensor's navigation errors is as large as itself.
  const int considered = swarm.Any(HasNavigationErrors)
                             ? std::min(receivers, kMaxConsideredSensors)
                             : 0;
  HistorySize size;
  for (const Swarm::Type& type : swarm.types()) {
    if (!shares && DelayTicks(*type.keys) == 0) continue;
    const double ticks = HistoryTicks(*type.keys) + 2.0;
    const double tracks =
        1.0 * swarm.groups() * type.count * TrackSlots(scenario);
    size.states += ticks * tracks * (1 + considered);
    size.detections +=
        std::min<double>(ticks, scenario.steps()) * tracks * receivers;
  }
  return size;
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_HISTORY_SIZE_H_
