#include "agent/tracking/tracker.h"

#include "agent/tracking/covariance_intersection.h"
#include "agent/tracking/track_prediction.h"
#include "common/base/check.h"
#include "common/model/mission.h"

namespace pacswarm {

TrackerOptions::TrackerOptions(const proto::Scenario& scenario, bool is_station)
    : motion(scenario),
      targets(scenario.targets().count()),
      peer_tracks(
          scenario.filter().fusion() == proto::Filter::COVARIANCE_INTERSECTION
              ? PeerTracks::kIntersect
          : is_station && !SharesMeasurements(scenario) ? PeerTracks::kKeepBest
                                                        : PeerTracks::kIgnore),
      history_agents(!SharesMeasurements(scenario) ? 1
                     : is_station                  ? VehicleCount(scenario)
                                  : scenario.agents().per_group()),
      retrodicts(is_station),
      exact_tracks(!IsCompact(scenario)) {
  if (SharesMeasurements(scenario) ||
      (DelayTicks(scenario) > 0 && !is_station)) {
    history_ticks = HistoryTicks(scenario);
  }
}

Tracker::Tracker(const TrackerOptions& options, std::unique_ptr<Filter> filter)
    : options_(options),
      fuses_(options.peer_tracks != TrackerOptions::PeerTracks::kIgnore),
      filter_(std::move(filter)) {
  changed_.reserve(options.targets);
  if (!options.history_ticks) return;
  history_.emplace(options.targets, *options.history_ticks,
                   options.history_agents, options_.motion, *filter_);
}

void Tracker::BeginTurn(int tick) {
  if (history_) history_->AdvanceTo(tick);
}

void Tracker::AddCue(const Cue& cue, Beliefs& beliefs) {
  if (history_) return history_->Add(cue);
  Track& track = beliefs.tracks[cue.target];
  if (track.held) return;
  track.has_now = true;
  track.news_tick = track.detection_tick = cue.tick;
  track.now = cue.track;
  options_.motion.Predict(beliefs.tick - cue.tick, track.now);
}

bool Tracker::AddPeersDetection(const Detection& detection) {
  return history_->Add(detection);
}

void Tracker::Infer(std::span<const Detection> own, Beliefs& beliefs) {
  if (history_) {
    UpdateFromHistory(own, beliefs);
  } else if (beliefs.turn == 0) {
    Update(own, beliefs);
  }
  if (!fuses_ || !beliefs.tracks_changed) return;
  // What peers sent in this tick is already predicted to the next.
  for (int target = 0; target < std::ssize(beliefs.tracks); ++target) {
    Track& track = beliefs.tracks[target];
    if (!Fuse(target, beliefs.tick + 1, track.held, beliefs, track.next))
      continue;
    UpdateInformation(track);
    if (options_.retrodicts && track.held) {
      track.now = options_.motion.Retrodict(track.next, options_.exact_tracks);
      track.has_now = true;
    }
  }
}

void Tracker::Update(std::span<const Detection> own, Beliefs& beliefs) {
  for (int target = 0; target < std::ssize(beliefs.tracks); ++target) {
    Track& track = beliefs.tracks[target];
    if (track.held) {
      CopyGaussian(track.next, track.now);
      options_.motion.Predict(beliefs.tick - updated_tick_ - 1, track.now);
    }
    // Before the update: the agent's own measurement is new to everyone, and
    // counts in full.
    // A track that is not held has `now` only from a cue.
    const bool known = track.held || track.has_now;
    const bool fused =
        fuses_ && Fuse(target, beliefs.tick, known, beliefs, track.now);
    track.has_now = known || fused;
  }
  updated_tick_ = beliefs.tick;
  for (const Detection& detection : own) {
    PACSWARM_CHECK(detection.tick == beliefs.tick);
    Track& track = beliefs.tracks[detection.target];
    if (track.has_now) {
      filter_->Update(detection.from, detection.measurement, track.now);
    } else {
      track.now = filter_->Start(detection.from, detection.measurement);
    }
    track.has_now = true;
    track.news_tick = track.detection_tick = beliefs.tick;
  }
  changed_.clear();
  for (Track& track : beliefs.tracks) {
    if (track.has_now) changed_.push_back(&track);
  }
  PredictNext(options_.motion, changed_);
}

// Peers' tracks cannot be filtered in from a stored state, so each one's newest
// is fused with the result anew in every tick.
void Tracker::UpdateFromHistory(std::span<const Detection> own,
                                Beliefs& beliefs) {
  for (const Detection& detection : own) history_->Add(detection);
  changed_.clear();
  for (int target = 0; target < options_.targets; ++target) {
    if (!history_->Changed(target)) continue;
    const DetectionHistory::Estimate& estimate = history_->At(target);
    Track& track = beliefs.tracks[target];
    track.held = track.has_now = estimate.held;
    if (estimate.held) {
      CopyGaussian(estimate.track, track.now);
      track.news_tick = track.detection_tick = estimate.detection_tick;
    }
    if (fuses_) {
      for (Peer& peer : beliefs.peers) peer.tracks[target].fused = false;
      track.has_now |=
          Fuse(target, beliefs.tick, estimate.held, beliefs, track.now);
    }
    beliefs.tracks_changed = true;
    if (track.has_now) changed_.push_back(&track);
  }
  PredictNext(options_.motion, changed_);
  for (const Track* track : changed_) {
    if (!track->held) history_->Forget(track - beliefs.tracks.data());
  }
}

bool Tracker::Fuse(int target, int tick, bool held, Beliefs& beliefs,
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
      options_.motion.Predict(late, theirs);
      mean = theirs.mean;
      information = Inverse6(theirs.covariance);
    }
    if (!held && !fused) {
      belief = {mean, Inverse6(information)};
    } else if (options_.peer_tracks == TrackerOptions::PeerTracks::kKeepBest) {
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
