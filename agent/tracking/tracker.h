// Keeps an agent's tracks: prediction, the filter's updates, and fusion.
#ifndef PACSWARM_AGENT_TRACKING_TRACKER_H_
#define PACSWARM_AGENT_TRACKING_TRACKER_H_

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "agent/beliefs.h"
#include "agent/filter.h"
#include "agent/tracking/detection_history.h"
#include "common/model/sensor.h"

namespace pacswarm {

struct TrackerOptions {
  // For a vehicle, or for the station.
  TrackerOptions(const proto::Scenario& scenario, bool is_station);

  // What becomes of the tracks that peers send.
  enum class PeerTracks { kIgnore, kIntersect, kKeepBest };

  MotionModel motion;
  int targets;
  PeerTracks peer_tracks;
  // If detections can come late: how many ticks, and from how many agents.
  std::optional<int> history_ticks;
  int history_agents;
  // The station is scored on all that it has heard, and so also on tracks that
  // are already predicted to the next tick.
  bool retrodicts;
  bool exact_tracks;  // They are not rounded on the way.
};

class Tracker {
 public:
  Tracker(const TrackerOptions& options, std::unique_ptr<Filter> filter);
  Tracker(const Tracker&) = delete;

  // A turn is a call of BeginTurn, any of the next two, and then one of Infer.
  void BeginTurn(int tick);
  // On a tick's first turn.
  void AddCue(const Cue& cue, Beliefs& beliefs);
  // False if it is too old to count.
  bool AddPeersDetection(const Detection& detection);
  // There are `own` detections on a tick's first turn alone.
  void Infer(std::span<const Detection> own, Beliefs& beliefs);

 private:
  void Update(std::span<const Detection> own, Beliefs& beliefs);
  void UpdateFromHistory(std::span<const Detection> own, Beliefs& beliefs);
  // Fuses the peers' new tracks that are not of a later time than `tick` into
  // `belief`, which is void unless `held`. Returns whether it changed.
  bool Fuse(int target, int tick, bool held, Beliefs& beliefs,
            Gaussian& belief) const;

  const TrackerOptions options_;
  const bool fuses_;
  std::unique_ptr<Filter> filter_;
  std::optional<DetectionHistory> history_;
  int updated_tick_ = kNever;
  std::vector<Track*> changed_;  // In this turn.
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_TRACKER_H_
