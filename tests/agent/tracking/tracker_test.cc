#include "agent/tracking/tracker.h"

#include <gmock/gmock.h>

#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

// What holds for any tracker. The parameter chooses one.
class AnyTracker : public testing::TestWithParam<const char*> {
 protected:
  AnyTracker() {
    Filters filters;
    filters.push_back(MakeFilter(scenario));
    tracker = MakeTracker(Swarm(scenario), 0, std::move(filters));
    beliefs.tracks.resize(TrackSlots(scenario));
  }

  void Begin(int tick) { tracker->BeginTurn(beliefs.tick = tick); }
  void Turn(int tick, std::optional<Vector3> target) {
    Begin(tick);
    std::vector<Detection> seen;
    if (target) seen.push_back({1, tick, Vector3::Zero(), Measure(*target)});
    EXPECT_TRUE(tracker->AddScan({0, 0, tick, seen}));
    tracker->Infer(beliefs);
  }

  const proto::Scenario scenario =
      ScenarioWith({GetParam(), "filter.position_noise=0"}).options;
  std::unique_ptr<Tracker> tracker;
  Beliefs beliefs;
};

TEST_P(AnyTracker, ATrackStartsInItsLabelsSlotAndCoastsThroughEmptyScans) {
  Turn(0, std::nullopt);
  EXPECT_FALSE(beliefs.tracks[1].held);
  for (int tick = 1; tick <= 30; ++tick) Turn(tick, Vector3(3, 0.1 * tick, 1));
  const Track& track = beliefs.tracks[1];
  const double spread = track.now.spread_squared();
  Turn(40, std::nullopt);
  EXPECT_FALSE(beliefs.tracks[0].held);
  ASSERT_TRUE(track.held);
  EXPECT_LT((track.now.position() - Vector3(3, 4, 1)).norm(), 0.02);
  EXPECT_LT((track.next.position() - Vector3(3, 4.1, 1)).norm(), 0.02);
  EXPECT_GT(track.now.spread_squared(), 10 * spread);
  EXPECT_EQ(track.detection_tick, 30);
}

TEST_P(AnyTracker, ACueStartsATrackButNeverReplacesOne) {
  Turn(0, Vector3(3, 0, 1));
  Begin(1);
  for (const int target : {0, 1})
    tracker->AddCue({target, 1, {Vector6::Unit(2) * 9, Matrix6::Identity()}},
                    beliefs);
  tracker->Infer(beliefs);
  EXPECT_EQ(beliefs.tracks[0].now.position(), Vector3(0, 0, 9));
  EXPECT_LT((beliefs.tracks[1].now.position() - Vector3(3, 0, 1)).norm(), 1e-6);
}

TEST_P(AnyTracker, ALabelledTrackEndsOnlyWithATimeout) {
  Turn(0, Vector3(3, 0, 1));
  Turn(100, std::nullopt);
  EXPECT_TRUE(beliefs.tracks[1].held);
  proto::Scenario timed = scenario;
  timed.mutable_tracker()->set_timeout(500'000'000);
  Filters filters;
  filters.push_back(MakeFilter(timed));
  tracker = MakeTracker(Swarm(timed), 0, std::move(filters));
  beliefs.tracks.assign(2, {});
  for (int tick = 0; tick <= 8; ++tick) {
    Turn(tick, tick % 8 == 0 ? std::optional(Vector3(3, 0, 1)) : std::nullopt);
    EXPECT_EQ(beliefs.tracks[1].held, tick < 5 || tick == 8) << tick;
  }
}

INSTANTIATE_TEST_SUITE_P(InOrderAndOutOfSequence, AnyTracker,
                         testing::Values("filter.fusion=none",
                                         "filter.fusion=measurements"));

}  // namespace
}  // namespace pacswarm
