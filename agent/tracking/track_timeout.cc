#include "agent/tracking/track_timeout.h"

#include <memory>
#include <utility>
#include <vector>

#include "common/model/mission.h"

namespace pacswarm {
namespace {

class TimeoutTracker : public Tracker {
 public:
  TimeoutTracker(std::unique_ptr<Tracker> inner, const proto::Scenario& keys)
      : inner_(std::move(inner)),
        timeout_(TicksFor(TrackTimeout(keys), keys)),
        news_(TrackSlots(keys)) {}

  void BeginTurn(int tick) override { inner_->BeginTurn(tick); }
  void AddCue(const Cue& cue, Beliefs& beliefs) override {
    inner_->AddCue(cue, beliefs);
  }
  bool AddScan(const Scan& scan) override { return inner_->AddScan(scan); }

  void Infer(Beliefs& beliefs) override {
    inner_->Infer(beliefs);
    for (size_t slot = 0; slot < news_.size(); ++slot) {
      Track& track = beliefs.tracks[slot];
      News& news = news_[slot];
      if (track.detection_tick > news.taken)
        news = {track.detection_tick, beliefs.tick};
      if (beliefs.tick - news.arrived >= timeout_)
        track.held = track.has_now = false;
    }
  }

 private:
  struct News {
    int taken = kNever;
    int arrived = kNever;
  };

  const std::unique_ptr<Tracker> inner_;
  const int timeout_;
  std::vector<News> news_;  // By target.
};

}  // namespace

std::unique_ptr<Tracker> WithTimeout(std::unique_ptr<Tracker> tracker,
                                     const proto::Scenario& keys) {
  return std::make_unique<TimeoutTracker>(std::move(tracker), keys);
}

}  // namespace pacswarm
