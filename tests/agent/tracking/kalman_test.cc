#include "agent/tracking/kalman.h"

#include <gtest/gtest.h>

#include "agent/filter.h"
#include "tests/support/scenarios.h"

namespace pacswarm {

namespace {

TEST(InnovationGuard, LeavesATrackAloneThatFitsItsFix) {
  Gaussian track{Vector6::Zero(), Matrix6::Identity()};
  // The normalized innovation squared is 7 * 7 / 2, just inside the gate.
  EXPECT_FALSE(RecoverIfInconsistent({{7, 0, 0}, Matrix3::Identity()}, track));
  EXPECT_EQ(track.covariance, Matrix6::Identity());
  EXPECT_TRUE(RecoverIfInconsistent({{12, 0, 0}, Matrix3::Identity()}, track));
  EXPECT_NEAR(track.mean[0], 12 * 24.0 / 25, 1e-12);
  EXPECT_NEAR(track.covariance(3, 3), 24, 1e-12);
}

TEST(InnovationGuard, EveryFilterRecoversAtOnceFromATrackThatIsSureAndWrong) {
  for (const char* kind : {"filter.kind=ekf2", "filter.kind=converted"}) {
    Gaussian track{Vector6::Zero(), 1e-6 * Matrix6::Identity()};
    track.mean[0] = 1;
    const Vector3 truth(-2, 3, 1);
    MakeFilter(ScenarioWith({kind}).options)
        ->Update(Vector3::Zero(), Measure(truth), track);
    const Vector3 miss = track.position() - truth;
    EXPECT_LT(miss.dot(Inverse3(track.covariance) * miss), 3) << kind;
    EXPECT_LT(miss.norm(), 0.05) << kind;
  }
}

}  // namespace

}  // namespace pacswarm
