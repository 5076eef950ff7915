#include "agent/tracking/track_fusion.h"

#include "agent/tracking/covariance_intersection.h"
#include "agent/tracking/track_prediction.h"
#include "common/model/mission.h"

namespace pacswarm {

TrackFusion::TrackFusion(const AgentSpec& agent)
    : motion_(agent.keys),
      rule_(RuleFor(agent)),
      retrodicts_(agent.is_station()),
      exact_tracks_(!IsCompact(agent.keys)) {}

TrackFusion::Rule TrackFusion::RuleFor(const AgentSpec& agent) {
  if (agent.keys.filter().fusion() == proto::Filter::COVARIANCE_INTERSECTION)
    return Rule::kIntersect;
  return agent.is_station() && !SharesMeasurements(agent.keys) ? Rule::kKeepBest
                                                               : Rule::kIgnore;
}

void TrackFusion::FuseIntoPredictions(Beliefs& beliefs) const {
  if (!enabled() || !beliefs.tracks_changed) return;
  for (int target = 0; target < std::ssize(beliefs.tracks); ++target) {
    Track& track = beliefs.tracks[target];
    if (!Fuse(target, beliefs.tick + 1, track.held, beliefs, track.next))
      continue;
    UpdateInformation(track);
    if (retrodicts_ && track.held) {
      track.now = motion_.Retrodict(track.next, exact_tracks_);
      track.has_now = true;
    }
  }
}

bool TrackFusion::Fuse(int target, int tick, bool held, Beliefs& beliefs,
                       Gaussian& belief) const {
  bool fused = false;
  for (Peer& peer : beliefs.peers) {
    PeerTrack& track = peer.tracks[target];
    if (track.sent_tick == kNever || track.fused || track.sent_tick >= tick) {
      continue;
    }
    track.fused = true;
    Vector6 mean = track.mean;
    Matrix6 information = Unpack(track.information);
    if (const int late = tick - track.sent_tick - 1; late > 0) {
      Gaussian theirs{mean, Inverse6(information)};
      motion_.Predict(late, theirs);
      mean = theirs.mean;
      information = Inverse6(theirs.covariance);
    }
    if (!held && !fused) {
      belief = {mean, Inverse6(information)};
    } else if (rule_ == Rule::kKeepBest) {
      const Gaussian theirs{mean, Inverse6(information)};
      if (theirs.spread_squared() >= belief.spread_squared()) continue;
      belief = theirs;
      beliefs.tracks[target].detection_tick = kNever;
    } else if (!Intersect(mean, information, belief)) {
      continue;
    }
    fused = true;
    int& news_tick = beliefs.tracks[target].news_tick;
    news_tick = std::max(news_tick, track.sent_tick);
    int& detection_tick = beliefs.tracks[target].detection_tick;
    detection_tick = std::max(detection_tick, track.detection_tick);
  }
  return fused;
}

}  // namespace pacswarm
