// Each agent numbers its tracks in its own way, so what peers say of a target
// is matched to the agent's own tracks by position.
#ifndef PACSWARM_AGENT_TRACKING_UNLABELLED_PEER_MATCHING_H_
#define PACSWARM_AGENT_TRACKING_UNLABELLED_PEER_MATCHING_H_

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "agent/tracking/unlabelled/track_table.h"
#include "common/model/swarm.h"

namespace pacswarm {

class PeerMatching {
 public:
  PeerMatching(const Swarm& swarm, const AgentSpec& agent);

  // Matches each peer's tracks to `listed`. If it `adopts` them, it adds those
  // that match none. A track that has had no detection for tracker.timeout,
  // not counting its time on the radio, is left out. So one that goes round
  // among the agents ends too.
  void MatchTracks(const Beliefs& beliefs, bool adopts,
                   std::vector<Listed>& listed);
  // Once `listed` have their slots: fills each Peer::tracks.
  void FileTracks(std::span<const Listed> listed, Beliefs& beliefs);

  // Sets each Peer::intent.
  void MatchIntents(Beliefs& beliefs) const;

 private:
  struct Match {
    int peer;
    const PeerTrack* track;
    int listed;
  };

  MotionModel motion_;
  int timeout_;
  int64_t longest_delay_ = 0;  // Of any sensor, in ticks.
  double intent_radius_;
  Assignment assignment_;
  std::vector<Match> matches_;
  std::vector<std::pair<int, int>> filed_;  // Peers and slots.
  // Of one peer.
  std::vector<const PeerTrack*> sent_;
  std::vector<Gaussian> states_;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_UNLABELLED_PEER_MATCHING_H_
