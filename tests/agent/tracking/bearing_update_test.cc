#include "agent/tracking/bearing_update.h"

#include <gtest/gtest.h>

#include "agent/filter.h"
#include "common/base/random.h"
#include "common/model/vehicle.h"
#include "tests/support/scenarios.h"

namespace pacswarm {

namespace {

class Bearings : public testing::Test {
 protected:
  Vector3 Noisy(const Vector3& offset) {
    return sensor->Measure(offset) +
           0.005 * Vector3{random.Normal(), random.Normal(), 0};
  }
  static double Nees(const Gaussian& track, const Vector3& truth) {
    const Vector3 miss = track.position() - truth;
    return miss.dot(Inverse3(track.covariance) * miss);
  }

  const proto::Scenario scenario =
      ScenarioWith(
          {"sensor={kind: camera, range_scale: 300, azimuth_sigma: 0.005, "
           "polar_sigma: 0.005}",
           "filter={position_noise: 0, velocity_noise: 1, initial_speed_sigma: "
           "3}"})
          .options;
  const std::unique_ptr<Sensor> sensor = MakeSensor(scenario.sensor());
  const std::unique_ptr<Filter> filter = MakeFilter(scenario);
  RandomStream random{1, Purpose::kSensing};
};

TEST_F(Bearings, FromOnePlaceNeverClaimARange) {
  for (const double range : {40, 150, 400}) {
    double nees = 0;
    constexpr int kRuns = 10;
    constexpr int kTicks = 300;
    for (int run = 0; run < kRuns; ++run) {
      Vector3 truth(range, 0, 10);
      Gaussian track = filter->Start(Vector3::Zero(), Noisy(truth));
      for (int tick = 0; tick < kTicks; ++tick) {
        truth.y() += 0.1;
        MotionModel(scenario).Predict(1, track);
        filter->Update(Vector3::Zero(), Noisy(truth), track);
        ASSERT_GT(std::sqrt(track.spread_squared()),
                  0.3 * track.position().norm())
            << range << " at " << tick;
        nees += Nees(track, truth) / (kRuns * kTicks);
      }
    }
    EXPECT_LT(nees, 6) << range;
  }
}

TEST_F(Bearings, ThatCrossGiveAPositionWithAnHonestCovariance) {
  constexpr int kRuns = 400;
  double nees = 0;
  for (int run = 0; run < kRuns; ++run) {
    const Vector3 truth =
        Displacement({random.Heading(), 20}, random.Uniform(40, 400));
    const double azimuth =
        std::atan2(truth.y(), truth.x()) + random.Uniform(0.6, 2.5);
    const Vector3 second =
        truth - Displacement({azimuth, 5}, random.Uniform(40, 300));
    Gaussian track = filter->Start(Vector3::Zero(), Noisy(truth));
    filter->Update(second, Noisy(truth - second), track);
    ASSERT_LT((track.position() - truth).norm(), 15);
    ASSERT_LT(track.spread_squared(), 25);
    nees += Nees(track, truth) / kRuns;
  }
  EXPECT_GT(nees, 1);
  EXPECT_LT(nees, 4);
}

TEST_F(Bearings, StayFiniteOverheadAndWhenTheTrackIsBehind) {
  for (const Vector3& truth :
       {Vector3(0, 0, 50), Vector3(0, 0, -50), Vector3(0, 0, 0)}) {
    Gaussian track{Vector6::Unit(0) * 30, 0.01 * Matrix6::Identity()};
    for (int tick = 0; tick < 5; ++tick) {
      filter->Update(Vector3::Zero(), sensor->Measure(truth), track);
      ASSERT_TRUE(track.mean.allFinite());
      ASSERT_TRUE(IsPositiveDefinite(Pack(track.covariance)));
    }
  }
}

}  // namespace

}  // namespace pacswarm
