#include <gtest/gtest.h>
#include <Eigen/Dense>
#include <algorithm>

#include "agent/tracking/kalman.h"
#include "agent/tracking/schmidt.h"
#include "common/model/history_size.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

// The textbook form: one state with both sensors' errors, whose gain is zero.
TEST(Schmidt, IsTheKalmanFilterOfTheWholeStateWithoutAGainForTheErrors) {
  const proto::Scenario scenario =
      ScenarioWith({"sensor={kind: position, position_sigma: 0.5}",
                    "navigation={preset: gnss, correlation_time: 3s, "
                    "clock_sigma: 100ms}",
                    "filter.position_noise=0"})
          .options;
  const Schmidt schmidt{Swarm(scenario)};
  const MotionModel motion(scenario);
  Gaussian track = StartTrack({{50, 20, 30}, 9 * Matrix3::Identity()}, 3);
  Considered considered;
  Eigen::VectorXd mean = track.mean;
  Eigen::MatrixXd p = Eigen::MatrixXd::Identity(20, 20);
  p.topLeftCorner(6, 6) = track.covariance;
  Eigen::MatrixXd f = Eigen::MatrixXd::Identity(20, 20) * Exp(-0.1 / 3);
  f.topLeftCorner(6, 6).setIdentity();
  f.block(0, 3, 3, 3) = 0.1 * Matrix3::Identity();
  f(12, 12) = f(19, 19) = 1;
  Eigen::VectorXd q = 1 - f.diagonal().array().square();
  q.segment(3, 3).setConstant(motion.velocity_variance());
  for (int tick = 0; tick < 30; ++tick) {
    const int agent = tick % 3 == 0 ? 1 : 0;
    const Vector3 from(100 * agent, 0, 0);
    const Vector3 seen(50 + 0.3 * tick, 20 + agent, 30);
    Eigen::MatrixXd h = Eigen::MatrixXd::Zero(3, 20);
    h.leftCols(3).setIdentity();
    h.block(0, 6 + 7 * agent, 3, 3) = Vector3(1.5, 1.5, 2).asDiagonal();
    for (int axis = 0; axis < 3; ++axis)
      h.col(9 + 7 * agent + axis) =
          0.016 * Vector3::Unit(axis).cross(seen - from);
    h.col(12 + 7 * agent) = 0.1 * mean.tail(3);
    const Matrix3 seen_spread = h * p * h.transpose();
    ASSERT_LT(
        (schmidt.SeenSpread({agent, 0, tick}, seen - from, track, considered) -
         seen_spread)
            .norm(),
        1e-6);
    Eigen::MatrixXd gain = p * h.transpose() *
                           (seen_spread + 0.25 * Matrix3::Identity()).inverse();
    gain.bottomRows(14).setZero();
    const Eigen::MatrixXd rest = Eigen::MatrixXd::Identity(20, 20) - gain * h;
    mean = f.topLeftCorner(6, 6) *
           (mean + gain.topRows(6) * (seen - mean.head(3)));
    p = f * (rest * p * rest.transpose() + 0.25 * gain * gain.transpose()) *
        f.transpose();
    p.diagonal() += q;

    schmidt.Update({agent, 0, tick}, from,
                   PositionFix{seen, 0.25 * Matrix3::Identity()}, track,
                   considered);
    motion.Predict(1, track);
    schmidt.Predict(1, considered);
    ASSERT_LT((track.mean - mean).norm(), 1e-6) << tick;
    ASSERT_LT((track.covariance - p.topLeftCorner(6, 6)).norm(), 1e-6) << tick;
  }
}

TEST(Schmidt, OneSensorNeverAveragesItsErrorAwayButManyDoUpToTheLimit) {
  const proto::Scenario scenario =
      ScenarioWith({"navigation={horizontal_sigma: 2, correlation_time: 1e8s}"})
          .options;
  const Schmidt schmidt{Swarm(scenario)};
  const PositionFix fix{Vector3::Ones(), 1e-4 * Matrix3::Identity()};
  for (const int sensors : {1, 4, 40}) {
    Gaussian track;
    Considered considered;
    schmidt.Start({0, 0, 0}, Vector3::Zero(), fix, 1, track, considered);
    for (int i = 0; i < 200; ++i)
      schmidt.Update({i % sensors, 0, 0}, Vector3::Zero(), fix, track,
                     considered);
    EXPECT_NEAR(track.covariance(0, 0),
                4.0 / std::min(sensors, kMaxConsideredSensors), 1e-3);
  }
}

}  // namespace
}  // namespace pacswarm
