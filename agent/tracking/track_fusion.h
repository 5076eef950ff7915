// Takes the tracks that peers send into an agent's own, each once. Under
// covariance intersection they are merged. Otherwise a vehicle ignores them,
// and the station keeps whichever is the most certain.
#ifndef PACSWARM_AGENT_TRACKING_TRACK_FUSION_H_
#define PACSWARM_AGENT_TRACKING_TRACK_FUSION_H_

#include "agent/beliefs.h"
#include "common/model/swarm.h"

namespace pacswarm {

class TrackFusion {
 public:
  explicit TrackFusion(const AgentSpec& agent);

  bool enabled() const { return rule_ != Rule::kIgnore; }

  // Those of earlier ticks, into a track's `now`. Call it only if enabled.
  void FuseIntoEstimate(int target, Beliefs& beliefs) const {
    Track& track = beliefs.tracks[target];
    track.has_now |=
        Fuse(target, beliefs.tick, track.has_now, beliefs, track.now);
  }
  // Those of this tick, which are already predicted to the next, into each
  // track's `next`.
  void FuseIntoPredictions(Beliefs& beliefs) const;

 private:
  enum class Rule { kIgnore, kIntersect, kKeepBest };

  static Rule RuleFor(const AgentSpec& agent);
  // Fuses the peers' new tracks that are not of a later time than `tick` into
  // `belief`, which is void unless `held`. Returns whether it changed.
  bool Fuse(int target, int tick, bool held, Beliefs& beliefs,
            Gaussian& belief) const;

  MotionModel motion_;
  Rule rule_;
  // The station is scored on all that it has heard, and so also on tracks that
  // are already predicted to the next tick.
  bool retrodicts_;
  bool exact_tracks_;  // They are not rounded on the way.
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_TRACK_FUSION_H_
