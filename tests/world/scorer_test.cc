#include "world/scorer.h"

#include <gtest/gtest.h>

#include <Eigen/LU>

#include "common/model/proto_arrays.h"
#include "tests/support/scenarios.h"
#include "world/snapshot.h"

namespace pacswarm {
namespace {

void AddEstimate(int agent, int tick, const Gaussian& belief,
                 proto::Advance& advance) {
  proto::Advance::Update& update = *advance.add_updates();
  update.set_agent(agent);
  update.set_tick(tick);
  update.mutable_estimates()->add_targets(0);
  Append(belief.mean, *update.mutable_estimates()->mutable_tracks());
  Append(Pack(belief.covariance),
         *update.mutable_estimates()->mutable_tracks());
}

Gaussian BeliefAt(const Vector3& position, double variance) {
  Gaussian belief{Vector6::Zero(), variance * Matrix6::Identity()};
  belief.mean << position, 2, 0, 0;
  return belief;
}

TEST(Scorer, ScoresTheMostConfidentTrackPredictedToTheTick) {
  const proto::Scenario scenario =
      ScenarioWith({"targets.speed=0", "targets.max_climb_rate=0"}).options;
  Truth truth(Swarm(scenario), {});
  Sensing sensing{Swarm(scenario)};
  Scorer scorer{Swarm(scenario)};
  proto::Advance advance;
  AddEstimate(0, 0, BeliefAt(truth.targets()[0], 1), advance);
  AddEstimate(1, 0, BeliefAt(truth.targets()[0] + Vector3(0.3, 0, 0), 0.01),
              advance);
  proto::Score score;
  scorer.ScoreTick(truth, sensing, advance, score);
  EXPECT_EQ(score.agents(0), 1);
  EXPECT_EQ(score.trackers(0), 2);
  EXPECT_NEAR(score.errors(0), 0.3, 1e-12);
  EXPECT_NEAR(score.nees(), (0 + 9) / 2.0, 1e-9);
  EXPECT_EQ(score.errors(1), 10) << "an untracked target counts the cap";

  for (int tick = 1; tick <= 100; ++tick) {
    truth.Step();
    advance.Clear();
    scorer.ScoreTick(truth, sensing, advance, score);
    ASSERT_NEAR(score.errors(0), std::min(0.3 + 0.2 * tick, 10.0), 1e-9);
  }
}

TEST(Scorer, TheStationIsScoredAtTheInstantOfItsTurn) {
  const proto::Scenario scenario =
      ScenarioWith({"station.position=[0, 0, 0]", "targets.count=1"}).options;
  // The target stands still for 40 ms, and then flies east at 500 a second.
  proto::Tracks tracks;
  proto::Tracks::Track& track = *tracks.add_tracks();
  for (const auto& [ms, east] : {std::pair(0, 0), {40, 0}, {100, 30}}) {
    track.add_time_ns(ms * 1'000'000);
    Append(Vector3(east, 0, 0), *track.mutable_position());
  }
  const Truth truth(Swarm(scenario), tracks);
  for (const auto& [ms, miss] :
       {std::pair(0, 0.0), {40, 0.08}, {90, 25 - 0.18}}) {
    proto::Advance advance;
    AddEstimate(2, 0, BeliefAt(Vector3::Zero(), 1), advance);
    advance.mutable_updates(0)->mutable_estimates()->add_detection_ticks(0);
    advance.set_station_offset_ns(ms * 1'000'000);
    proto::Score score;
    Scorer(Swarm(scenario))
        .ScoreTick(truth, Sensing(Swarm(scenario)), advance, score);
    EXPECT_NEAR(score.station().misses(0), miss, 1e-12);
    EXPECT_NEAR(score.station().errors(0), std::min(miss, 10.0), 1e-12);
    EXPECT_NEAR(score.station().ages(0), ms / 100.0, 1e-12);
    EXPECT_EQ(score.station().estimates(0), 0);
  }
}

TEST(Scorer, TrueLossIsTheGainInLogDetFromRealDetections) {
  const proto::Scenario scenario =
      ScenarioWith({"sensor.range_scale=1e6", "targets.count=1"}).options;
  Truth truth(Swarm(scenario), {});
  Sensing sensing{Swarm(scenario)};
  Scorer scorer{Swarm(scenario)};
  proto::Advance advance;
  Matrix6 total = Matrix6::Zero();
  for (int agent = 0; agent < 2; ++agent) {
    Gaussian belief = BeliefAt(Vector3::Zero(), 0.1 + agent);
    AddEstimate(agent, 0, belief, advance);
    MotionModel(scenario).Predict(1, belief);
    total += belief.covariance.inverse();
  }
  proto::Score score;
  scorer.ScoreTick(truth, sensing, advance, score);
  truth.Step();
  proto::Observations observations;
  sensing.Observe(truth, 0, observations);
  sensing.Observe(truth, 1, observations);
  advance.Clear();
  advance.add_sensed(1);  // Agent 0 had no turn, and so read no sensor.
  scorer.ScoreTick(truth, sensing, advance, score);

  const Matrix3 h = MeasurementJacobian(truth.targets()[0] - truth.agents()[1]);
  Matrix6 after = total;
  after.topLeftCorner<3, 3>() += 1e4 * h.transpose() * h;
  EXPECT_EQ(score.detections(), 1);
  EXPECT_NEAR(score.true_loss(),
              -std::log(after.determinant() / total.determinant()), 1e-9);
}

TEST(Snapshot, SeparationIsTheLeastOverAllPairsOfPresentAgents) {
  Truth truth(Swarm(ScenarioWith({"agents.groups=20"}).options), {});
  truth.Remove(3);
  double least = INFINITY;
  for (int a = 0; a < 40; ++a) {
    for (int b = 0; b < a; ++b) {
      least = std::fmin(least, (truth.agents()[a] - truth.agents()[b]).norm());
    }
  }
  proto::Snapshot snapshot;
  TakeSnapshot(truth, 10, snapshot);
  EXPECT_DOUBLE_EQ(snapshot.separation(), least);
}

}  // namespace
}  // namespace pacswarm
