#include "world/truth.h"

#include <gtest/gtest.h>

#include "common/model/proto_arrays.h"
#include "tests/support/scenarios.h"
#include "world/sensing.h"

namespace pacswarm {
namespace {

TEST(Truth, TargetsWalkAndVehiclesHoldTheirDecision) {
  Truth truth(Swarm(proto::Scenario::default_instance()), {});
  truth.Steer(0, {std::numbers::pi / 2, 0.25});
  const Vector3 start = truth.agents()[0];
  double highest_step = 0;
  for (int tick = 0; tick < 1000; ++tick) {
    const Vector3 before = truth.targets()[1];
    truth.Step();
    const Vector3 step = truth.targets()[1] - before;
    ASSERT_NEAR(step.head<2>().norm(), 0.1, 1e-12);
    highest_step = std::max(highest_step, std::abs(step.z()));
  }
  EXPECT_NEAR(highest_step, 0.149, 0.001);
  EXPECT_TRUE(truth.agents()[0].isApprox(start + Vector3(0, 100, 250)));
}

TEST(Truth, TargetPathsDoNotDependOnTheSwarmOrThePeriod) {
  Truth plain(Swarm(proto::Scenario::default_instance()), {});
  Truth other(
      Swarm(ScenarioWith({"period=25ms", "agents.groups=3", "targets.count=5"})
                .options),
      {});
  for (int tick = 0; tick < 40; ++tick) {
    other.Step();
    if (tick % 4 == 3) plain.Step();
  }
  EXPECT_EQ(plain.targets()[1], other.targets()[1]);
}

TEST(Truth, DetectsAtTheModelsRateWithTheModelsNoise) {
  const proto::Scenario scenario =
      ScenarioWith({"agents.speed=0", "targets.speed=0",
                    "targets.max_climb_rate=0", "targets.count=1",
                    "sensor.range_scale=6", "sensor.range_sigma=0.03",
                    "sensor.polar_sigma=0.02"})
          .options;
  Truth truth(Swarm(scenario), {});
  Sensing sensing{Swarm(scenario)};
  const Vector3 offset = truth.targets()[0] - truth.agents()[0];
  constexpr int kTicks = 20'000;
  int seen = 0;
  Vector3 squares = Vector3::Zero();
  proto::Observations observations;
  for (int tick = 0; tick < kTicks; ++tick, truth.Step()) {
    sensing.Observe(truth, 0, observations);
    if (observations.targets().empty()) continue;
    ++seen;
    squares += (VectorAt(observations.measurements(), 0) - Measure(offset))
                   .cwiseAbs2();
  }
  EXPECT_NEAR(1.0 * seen / kTicks, std::exp(-offset.squaredNorm() / 36), 0.012);
  EXPECT_TRUE((squares / seen)
                  .cwiseSqrt()
                  .cwiseQuotient(Vector3(0.03, 0.01, 0.02))
                  .isOnes(0.05));
}

TEST(TargetPaths, KeepToTheirBoundsAndAccelerationAtAnyPeriod) {
  const char* bounds = "targets.bounds={min: [-30, -20, 5], max: [30, 20, 5]}";
  for (const char* period : {"period=100ms", "period=7ms"}) {
    const proto::Scenario scenario =
        ScenarioWith(
            {bounds, period,
             "targets={speed: 8, max_acceleration: 3, turn_interval: 3s}"})
            .options;
    const Box box = Box::Of(scenario.targets().bounds());
    const double seconds = ToSeconds(Duration(scenario.period()));
    const auto paths = MakeTargetPaths(scenario, {});
    Vector3 position = paths->PositionAt(0, Duration(0));
    Vector3 velocity = Vector3::Zero();
    double hardest = 0;
    double flown = 0;
    for (int tick = 1; tick < 20'000; ++tick) {
      const Vector3 next =
          paths->PositionAt(0, tick * Duration(scenario.period()));
      ASSERT_TRUE(box.Contains(next));
      const Vector3 now = (next - position) / seconds;
      ASSERT_LE(now.norm(), 8 + 1e-6);
      hardest = std::max(hardest, (now - velocity).norm() / seconds);
      flown += now.norm() / 20'000;
      position = next;
      velocity = now;
    }
    EXPECT_NEAR(hardest, 3, 1e-5);
    EXPECT_GT(flown, 3);
  }
  for (const char* motion :
       {"targets.motion=random_walk", "targets.motion=constant_velocity"}) {
    const proto::Scenario scenario =
        ScenarioWith({bounds, motion, "targets.speed=30"}).options;
    const auto paths = MakeTargetPaths(scenario, {});
    for (int tick = 0; tick < 2000; ++tick) {
      ASSERT_TRUE(Box::Of(scenario.targets().bounds())
                      .Contains(paths->PositionAt(
                          0, tick * Duration(scenario.period()))));
    }
  }
}

TEST(TargetPaths, RecordedOnesInterpolateAndAreAbsentOutsideTheirFixes) {
  proto::Tracks tracks;
  proto::Tracks::Track& track = *tracks.add_tracks();
  for (const int second : {1, 2, 10}) {
    track.add_time_ns(second * 1'000'000'000LL);
    Append(Vector3(second, -second, 7), *track.mutable_position());
  }
  proto::Scenario scenario;
  EXPECT_EQ(MakeTargetPaths(scenario, tracks)
                ->PositionAt(0, 60 * Duration(scenario.period())),
            Vector3(6, -6, 7));
  scenario.mutable_targets()->set_max_gap(5'000'000'000);
  const auto paths = MakeTargetPaths(scenario, tracks);
  EXPECT_EQ(paths->PositionAt(0, 15 * Duration(scenario.period())),
            Vector3(1.5, -1.5, 7));
  for (const int tick : {10, 20, 100}) {
    EXPECT_TRUE(
        Present(paths->PositionAt(0, tick * Duration(scenario.period()))))
        << tick;
  }
  for (const int tick : {9, 21, 99, 101}) {
    EXPECT_FALSE(
        Present(paths->PositionAt(0, tick * Duration(scenario.period()))))
        << tick;
  }
}

TEST(Truth, LookingBetweenTicksFindsThePathAndDoesNotChangeIt) {
  for (const char* motion :
       {"targets.motion=random_walk", "targets.motion=constant_velocity",
        "targets.max_acceleration=0.5"}) {
    const proto::Scenario scenario = ScenarioWith({motion}).options;
    Truth watched(Swarm(scenario), {});
    Truth plain(Swarm(scenario), {});
    for (int tick = 0; tick < 50; ++tick) {
      const Vector3 before = watched.targets()[1];
      const Vector3 between =
          watched.TargetAfter(1, std::chrono::milliseconds(25));
      watched.Step();
      plain.Step();
      ASSERT_EQ(watched.targets(), plain.targets());
      // A curve leaves its chord by at most acceleration × period² / 8.
      EXPECT_LT((0.75 * before + 0.25 * plain.targets()[1] - between).norm(),
                0.5 * 0.01 / 8);
    }
  }
}

}  // namespace
}  // namespace pacswarm
