#include "agent/tracking/out_of_sequence_tracker.h"

#include <utility>

#include "agent/tracking/detection_history.h"
#include "agent/tracking/track_fusion.h"
#include "agent/tracking/track_prediction.h"
#include "common/model/mission.h"

namespace pacswarm {
namespace {

std::optional<DetectionHistory::Considering> ConsideringFor(
    const Swarm& swarm, const AgentSpec& agent, const Filters& filters) {
  if (!UsesSchmidt(swarm, filters)) return std::nullopt;
  return DetectionHistory::Considering{
      Schmidt(swarm), agent.keys.filter().initial_speed_sigma()};
}

class OutOfSequenceTracker : public Tracker {
 public:
  OutOfSequenceTracker(const Swarm& swarm, const AgentSpec& agent,
                       Filters filters)
      : motion_(agent.keys),
        fusion_(agent),
        filters_(std::move(filters)),
        history_(TrackSlots(agent.keys), HistoryTicks(agent.keys),
                 SharesMeasurements(agent.keys) ? agent.senders.size : 1,
                 motion_, filters_, ConsideringFor(swarm, agent, filters_)) {
    changed_.reserve(TrackSlots(agent.keys));
  }

  void BeginTurn(int tick) override { history_.AdvanceTo(tick); }
  void AddCue(const Cue& cue, Beliefs& /*beliefs*/) override {
    history_.Add(cue);
  }
  bool AddScan(const Scan& scan) override { return history_.Add(scan); }

  void Infer(Beliefs& beliefs) override {
    changed_.clear();
    for (int target = 0; target < std::ssize(beliefs.tracks); ++target) {
      if (history_.Changed(target)) Refilter(target, beliefs);
    }
    PredictNext(motion_, changed_);
    for (const Track* track : changed_) {
      if (!track->held) history_.Forget(track - beliefs.tracks.data());
    }
    fusion_.FuseIntoPredictions(beliefs);
  }

 private:
  // Peers' tracks cannot be filtered in from a stored state, so each one's
  // newest is fused with the result anew in every tick.
  void Refilter(int target, Beliefs& beliefs) {
    const DetectionHistory::Estimate& estimate = history_.At(target);
    Track& track = beliefs.tracks[target];
    track.held = track.has_now = estimate.held;
    if (estimate.held) {
      CopyGaussian(estimate.track, track.now);
      track.news_tick = track.detection_tick = estimate.detection_tick;
    }
    if (fusion_.enabled()) {
      for (Peer& peer : beliefs.peers) peer.tracks[target].fused = false;
      fusion_.FuseIntoEstimate(target, beliefs);
    }
    beliefs.tracks_changed = true;
    if (track.has_now) changed_.push_back(&track);
  }

  const MotionModel motion_;
  const TrackFusion fusion_;
  const Filters filters_;
  DetectionHistory history_;
  std::vector<Track*> changed_;  // In this turn.
};

}  // namespace

std::unique_ptr<Tracker> MakeOutOfSequenceTracker(const Swarm& swarm, int id,
                                                  Filters filters) {
  return std::make_unique<OutOfSequenceTracker>(swarm, swarm[id],
                                                std::move(filters));
}

}  // namespace pacswarm
