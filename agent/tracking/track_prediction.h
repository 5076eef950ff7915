// Keeps a track's prediction and its information in step with its estimate.
//
// Variances 1e16 apart in one matrix are more than a double can invert. Both
// functions drop a track that rounding has ruined, and it starts anew at its
// next detection.
#ifndef PACSWARM_AGENT_TRACKING_TRACK_PREDICTION_H_
#define PACSWARM_AGENT_TRACKING_TRACK_PREDICTION_H_

#include <span>

#include "agent/beliefs.h"

namespace pacswarm {

// Sets `next`, `information` and `held` from `now`, which each track has.
void PredictNext(const MotionModel& motion, std::span<Track* const> tracks);

// Sets `information` and `held` from `next`.
void UpdateInformation(Track& track);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_TRACK_PREDICTION_H_
