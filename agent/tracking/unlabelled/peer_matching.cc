#include "agent/tracking/unlabelled/peer_matching.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "agent/tracking/unlabelled/hypothesis.h"
#include "common/model/mission.h"

namespace pacswarm {

PeerMatching::PeerMatching(const Swarm& swarm, const AgentSpec& agent)
    : motion_(agent.keys),
      timeout_(TicksFor(TrackTimeout(agent.keys), agent.keys)),
      intent_radius_(agent.sensor().range_scale() / 10) {
  for (const Swarm::Type& type : swarm.types())
    longest_delay_ = std::max(longest_delay_, DelayTicks(*type.keys));
}

void PeerMatching::MatchTracks(const Beliefs& beliefs, bool adopts,
                               std::vector<Listed>& listed) {
  matches_.clear();
  for (int peer = 0; peer < std::ssize(beliefs.peers); ++peer) {
    const Peer::Unmatched& said = beliefs.peers[peer].unmatched;
    sent_.clear();
    states_.clear();
    for (const PeerTrack& track : said.tracks) {
      const int64_t age_when_sent = std::max<int64_t>(
          track.sent_tick - track.detection_tick - longest_delay_, 0);
      if (age_when_sent + beliefs.tick - said.tracks_arrived >= timeout_)
        continue;
      sent_.push_back(&track);
      Gaussian& state = states_.emplace_back(
          Gaussian{track.mean, Inverse6(Unpack(track.information))});
      if (track.sent_tick >= beliefs.tick) {
        state = motion_.Retrodict(state, false);
      } else {
        motion_.Predict(beliefs.tick - track.sent_tick - 1, state);
      }
    }
    if (sent_.empty()) continue;
    assignment_.Reset(sent_.size(), listed.size());
    for (int row = 0; row < std::ssize(sent_); ++row) {
      for (int column = 0; column < std::ssize(listed); ++column)
        assignment_.Offer(
            row, column,
            kMatchingGate - Separation(states_[row], listed[column].state));
    }
    assignment_.Solve();
    for (int row = 0; row < std::ssize(sent_); ++row) {
      if (assignment_.column_of(row) != Assignment::kNone) {
        matches_.push_back({peer, sent_[row], assignment_.column_of(row)});
      } else if (adopts) {
        matches_.push_back({peer, sent_[row], static_cast<int>(listed.size())});
        listed.push_back({.state = states_[row]});
      }
    }
  }
}

void PeerMatching::FileTracks(std::span<const Listed> listed,
                              Beliefs& beliefs) {
  for (const auto& [peer, slot] : filed_)
    beliefs.peers[peer].tracks[slot].sent_tick = kNever;
  filed_.clear();
  for (const Match& match : matches_) {
    const int slot = listed[match.listed].slot;
    if (slot == Listed::kNoSlot) continue;
    beliefs.peers[match.peer].tracks[slot] = *match.track;
    filed_.emplace_back(match.peer, slot);
  }
}

void PeerMatching::MatchIntents(Beliefs& beliefs) const {
  for (Peer& peer : beliefs.peers) {
    peer.intent.reset();
    if (!peer.unmatched.watched) continue;
    const double seconds = (beliefs.tick - peer.sent_tick) * motion_.period();
    double nearest = INFINITY;
    for (int slot = 0; slot < std::ssize(beliefs.tracks); ++slot) {
      const Track& track = beliefs.tracks[slot];
      if (!track.held) continue;
      const double apart =
          (track.next.position() - seconds * track.next.mean.tail<3>() -
           *peer.unmatched.watched)
              .squaredNorm();
      if (apart >= nearest ||
          apart > Square(intent_radius_) + 9 * track.next.spread_squared())
        continue;
      nearest = apart;
      peer.intent = {slot, peer.unmatched.offset};
    }
  }
}

}  // namespace pacswarm
