#include <gtest/gtest.h>
#include <cmath>

#include "common/model/proto_arrays.h"
#include "tests/support/scenarios.h"
#include "world/navigation_errors.h"
#include "world/sensing.h"

namespace pacswarm {
namespace {

TEST(NavigationErrors,
     AreStationaryFromTheStartAndFadeWithTheirCorrelationTime) {
  constexpr int kVehicles = 4000;
  const proto::Scenario scenario =
      ScenarioWith({"agents={groups: 4000, per_group: 1}",
                    "navigation={preset: gnss, correlation_time: 2s}"})
          .options;
  const Swarm swarm(scenario);
  Vector3 first = Vector3::Zero();
  Vector3 later = Vector3::Zero();
  double kept = 0;
  double shared = 0;
  double turned = 0;
  double clock = 0;
  for (int id = 0; id < kVehicles; ++id) {
    NavigationErrors errors(swarm[id]);
    const Vector3 start = errors.position();
    shared += start.x() *
              NavigationErrors(swarm[(id + 1) % kVehicles]).position().x() /
              kVehicles;
    for (int tick = 1; tick <= 20; ++tick) errors.Step(tick);
    first += start.cwiseAbs2() / kVehicles;
    later += errors.position().cwiseAbs2() / kVehicles;
    kept += start.x() * errors.position().x() / kVehicles;
    turned += Square(errors.Rotation()(0, 1)) / kVehicles;
    clock += Square(errors.clock()) / kVehicles;
  }
  // The standard error of each sigma is 1.1%.
  for (const Vector3& variance : {first, later}) {
    EXPECT_LT((variance.cwiseSqrt().cwiseQuotient(Vector3(1.5, 1.5, 2)) -
               Vector3::Ones())
                  .cwiseAbs()
                  .maxCoeff(),
              0.04);
  }
  EXPECT_NEAR(kept / 2.25, Exp(-1), 0.05);
  EXPECT_NEAR(shared / 2.25, 0, 0.05);
  EXPECT_NEAR(std::sqrt(turned) / 0.016, 1, 0.04);
  EXPECT_NEAR(std::sqrt(clock) / 0.02, 1, 0.04);
}

TEST(NavigationErrors, AVehicleKeepsItsFenceAndReportsByWhatItBelieves) {
  const proto::Scenario scenario =
      ScenarioWith({"agents={per_group: 1, vehicle: multirotor, speed: 5, "
                    "start: [0, 0, 0], "
                    "bounds: {min: [-50, -50, -50], max: [50, 50, 50]}}",
                    "navigation={horizontal_sigma: 5, correlation_time: 1e8s}"})
          .options;
  Truth truth(Swarm(scenario), {});
  const Vector3 error = truth.errors(0)->position();
  ASSERT_GT(std::abs(error.x()), 1);
  truth.Steer(0, {0, 0});
  for (int tick = 0; tick < 300; ++tick) truth.Step();
  proto::Observations seen;
  Sensing(Swarm(scenario)).Observe(truth, 0, seen);
  EXPECT_NEAR(seen.position(0), 50, 0.05);
  EXPECT_NEAR(truth.agents()[0].x(), 50 - error.x(), 0.05);
}

TEST(NavigationErrors, APictureIsTurnedByTheAttitudeAndLateByTheClock) {
  const proto::Scenario scenario =
      ScenarioWith(
          {"agents={per_group: 1, vehicle: fixed, start: [-100, 0, 0]}",
           "targets={count: 1, speed: 10, turn_interval: 100s}",
           "sensor={kind: position, range_scale: 1e6, position_sigma: 1e-6}",
           "navigation={preset: gnss, clock_sigma: 200ms}"})
          .options;
  Truth truth(Swarm(scenario), {});
  truth.Step();
  proto::Observations seen;
  Sensing(Swarm(scenario)).Observe(truth, 0, seen);
  const NavigationErrors& errors = *truth.errors(0);
  EXPECT_EQ(truth.agents()[0], Vector3(-100, 0, 0)) << "a mast does not move";
  const Vector3 velocity =
      truth.TargetAfter(0, std::chrono::seconds(1)) - truth.targets()[0];
  const Vector3 offset =
      truth.targets()[0] + errors.clock() * velocity - truth.agents()[0];
  EXPECT_LT(
      (VectorAt(seen.measurements(), 0) - errors.Rotation() * offset).norm(),
      1e-4);
  EXPECT_GT((VectorAt(seen.measurements(), 0) - offset).norm(), 0.1);
}

}  // namespace
}  // namespace pacswarm
