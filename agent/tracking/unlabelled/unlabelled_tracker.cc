#include "agent/tracking/unlabelled/unlabelled_tracker.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "agent/tracking/track_fusion.h"
#include "agent/tracking/track_prediction.h"
#include "agent/tracking/unlabelled/associator.h"
#include "agent/tracking/unlabelled/confirmer.h"
#include "agent/tracking/unlabelled/deleter.h"
#include "agent/tracking/unlabelled/initiator.h"
#include "agent/tracking/unlabelled/peer_matching.h"
#include "agent/tracking/unlabelled/scan_history.h"
#include "common/model/mission.h"

namespace pacswarm {
namespace {

class UnlabelledTracker : public Tracker {
 public:
  UnlabelledTracker(const Swarm& swarm, const AgentSpec& agent, Filters filters)
      : plans_(!agent.is_station()),
        senders_(agent.senders),
        motion_(agent.keys),
        schmidt_(swarm),
        history_(agent.keys, schmidt_),
        associator_(swarm, schmidt_, std::move(filters)),
        initiator_(swarm, agent, schmidt_),
        confirmer_(swarm, agent),
        deleter_(swarm, agent.keys),
        table_(TrackSlots(agent.keys)),
        peers_(swarm, agent),
        fusion_(agent) {}

  void BeginTurn(int tick) override { now_ = tick; }
  // There are none without labels.
  void AddCue(const Cue& /*cue*/, Beliefs& /*beliefs*/) override {}
  bool AddScan(const Scan& scan) override { return history_.Add(scan, now_); }

  void Infer(Beliefs& beliefs) override {
    if (beliefs.tracks_changed || history_.changed()) {
      const TrackerState& state = history_.Latest(
          now_, [this](std::span<const Plot> plots, TrackerState& next) {
            Advance(plots, next);
          });
      dropped_ += std::max<int64_t>(state.dropped - counted_, 0);
      counted_ = std::max(counted_, state.dropped);
      Publish(state, beliefs);
      if (plans_) ListSightings(state, beliefs.sightings);
    }
    if (plans_) peers_.MatchIntents(beliefs);
  }

  int TakeDroppedTracks() override { return std::exchange(dropped_, 0); }

 private:
  void Advance(std::span<const Plot> plots, TrackerState& state) {
    const int ticks = plots[0].source.tick - state.time.taken;
    state.time = {plots[0].source.tick,
                  std::ranges::max_element(plots, {}, &Plot::arrived)->arrived};
    deleter_.DeleteEnded(state);
    initiator_.Expire(state);
    for (Hypothesis& track : state.tracks) Predict(ticks, track);
    for (Candidate& candidate : state.candidates) Predict(ticks, candidate);
    while (!plots.empty()) {
      size_t size = 1;
      while (size < plots.size() &&
             plots[size].source.agent == plots[0].source.agent)
        ++size;
      associator_.Associate(plots.first(size), state.tracks, rest_);
      initiator_.Take(plots.first(size), rest_, state);
      plots = plots.subspan(size);
    }
    confirmer_.Confirm(state);
    Deleter::MergeDuplicates(state.tracks);
  }

  void Predict(int ticks, Hypothesis& track) const {
    motion_.Predict(ticks, track.state);
    schmidt_.Predict(ticks, track.considered);
  }

  // Peers' tracks are fused with the agent's own anew each time.
  void Publish(const TrackerState& state, Beliefs& beliefs) {
    listed_.clear();
    for (const Hypothesis& track : state.tracks) {
      const bool current = !deleter_.HasEnded(track, {now_ + 1, now_ + 1}) &&
                           (plans_ || !deleter_.IsSliding(track));
      listed_.push_back({track.key, track.state, track.seen.taken, current});
      motion_.Predict(now_ - state.time.taken, listed_.back().state);
    }
    peers_.MatchTracks(beliefs, fusion_.enabled(), listed_);
    dropped_ += table_.Place(listed_, motion_, beliefs);
    peers_.FileTracks(listed_, beliefs);
    changed_.clear();
    for (const Listed& listed : listed_) {
      if (listed.slot == Listed::kNoSlot) continue;
      Track& track = beliefs.tracks[listed.slot];
      if (listed.current && listed.key != Listed::kNoKey) {
        track.has_now = true;
        CopyGaussian(listed.state, track.now);
        track.news_tick = track.detection_tick = listed.detection_tick;
      }
      if (fusion_.enabled()) fusion_.FuseIntoEstimate(listed.slot, beliefs);
      if (track.has_now) changed_.push_back(&track);
    }
    PredictNext(motion_, changed_);
    beliefs.tracks_changed = true;
    fusion_.FuseIntoPredictions(beliefs);
  }

  void ListSightings(const TrackerState& state,
                     std::vector<Sighting>& sightings) const {
    sightings.clear();
    for (const Plot& plot : state.loose) {
      if (plot.arrived < now_) continue;
      const Vector3 sight =
          plot.bearing ? plot.bearing->along : plot.fix.position - plot.from;
      sightings.push_back({senders_.IndexOf(plot.source.agent),
                           plot.source.tick, plot.from, sight.normalized(),
                           plot.bearing ? 0 : sight.norm()});
    }
  }

  const bool plans_;
  const IdRange senders_;
  const MotionModel motion_;
  const Schmidt schmidt_;
  ScanHistory history_;
  Associator associator_;
  Initiator initiator_;
  Confirmer confirmer_;
  const Deleter deleter_;
  TrackTable table_;
  PeerMatching peers_;
  const TrackFusion fusion_;

  int now_ = 0;
  int dropped_ = 0;
  int64_t counted_ =
      0;  // Of TrackerState::dropped, which a late picture may lower.
  // Scratch.
  std::vector<const Plot*> rest_;
  std::vector<Listed> listed_;
  std::vector<Track*> changed_;
};

}  // namespace

std::unique_ptr<Tracker> MakeUnlabelledTracker(const Swarm& swarm, int id,
                                               Filters filters) {
  return std::make_unique<UnlabelledTracker>(swarm, swarm[id],
                                             std::move(filters));
}

}  // namespace pacswarm
