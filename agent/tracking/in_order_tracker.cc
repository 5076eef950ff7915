#include "agent/tracking/in_order_tracker.h"

#include <utility>

#include "agent/tracking/track_fusion.h"
#include "agent/tracking/track_prediction.h"
#include "common/base/check.h"
#include "common/model/mission.h"

namespace pacswarm {
namespace {

class InOrderTracker : public Tracker {
 public:
  InOrderTracker(const AgentSpec& agent, Filters filters)
      : motion_(agent.keys),
        fusion_(agent),
        filters_(std::move(filters)),
        own_type_(agent.type) {
    detections_.reserve(TrackSlots(agent.keys));
    changed_.reserve(TrackSlots(agent.keys));
  }

  void BeginTurn(int /*tick*/) override { detections_.clear(); }

  void AddCue(const Cue& cue, Beliefs& beliefs) override {
    Track& track = beliefs.tracks[cue.target];
    if (track.held) return;
    track.has_now = true;
    track.news_tick = track.detection_tick = cue.tick;
    track.now = cue.track;
    motion_.Predict(beliefs.tick - cue.tick, track.now);
  }

  bool AddScan(const Scan& scan) override {
    PACSWARM_CHECK(scan.type == own_type_);
    detections_.assign(scan.detections.begin(), scan.detections.end());
    return true;
  }

  void Infer(Beliefs& beliefs) override {
    if (beliefs.turn == 0) {
      Predict(beliefs);
      Update(beliefs);
    }
    fusion_.FuseIntoPredictions(beliefs);
  }

 private:
  // Peers' tracks are fused before the update, because the agent's own
  // measurement is new to everyone, and counts in full.
  void Predict(Beliefs& beliefs) {
    for (int target = 0; target < std::ssize(beliefs.tracks); ++target) {
      Track& track = beliefs.tracks[target];
      if (track.held) {
        CopyGaussian(track.next, track.now);
        motion_.Predict(beliefs.tick - updated_tick_ - 1, track.now);
      }
      // A track that is not held has `now` only from a cue.
      track.has_now = track.held || track.has_now;
      if (fusion_.enabled()) fusion_.FuseIntoEstimate(target, beliefs);
    }
    updated_tick_ = beliefs.tick;
  }

  void Update(Beliefs& beliefs) {
    for (const Detection& detection : detections_) {
      PACSWARM_CHECK(detection.tick == beliefs.tick);
      const Filter& filter = *filters_[own_type_];
      Track& track = beliefs.tracks[detection.target];
      if (track.has_now) {
        filter.Update(detection.from, detection.measurement, track.now);
      } else {
        track.now = filter.Start(detection.from, detection.measurement);
      }
      track.has_now = true;
      track.news_tick = track.detection_tick = beliefs.tick;
    }
    changed_.clear();
    for (Track& track : beliefs.tracks) {
      if (track.has_now) changed_.push_back(&track);
    }
    PredictNext(motion_, changed_);
  }

  const MotionModel motion_;
  const TrackFusion fusion_;
  const Filters filters_;
  const int own_type_;
  int updated_tick_ = kNever;
  // Both are of this turn.
  std::vector<Detection> detections_;
  std::vector<Track*> changed_;
};

}  // namespace

std::unique_ptr<Tracker> MakeInOrderTracker(const AgentSpec& agent,
                                            Filters filters) {
  return std::make_unique<InOrderTracker>(agent, std::move(filters));
}

}  // namespace pacswarm
