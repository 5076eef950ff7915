#include "agent/tracking/track_prediction.h"

#include <gtest/gtest.h>

#include <Eigen/LU>

#include "common/base/random.h"

namespace pacswarm {
namespace {

Track RandomTrack(RandomStream& random) {
  const auto normal = [&] { return random.Normal(); };
  const Matrix6 root = Matrix6::NullaryExpr(normal);
  Track track;
  track.has_now = true;
  track.now = {Vector6::NullaryExpr(normal), root * root.transpose()};
  return track;
}

TEST(PredictNext, EachOfAnyNumberOfTracksGetsThePlainPredictionAndItsInverse) {
  const MotionModel motion{proto::Scenario()};
  RandomStream random(1, Purpose::kPlanning);
  for (int count = 0; count <= 9; ++count) {
    std::vector<Track> tracks(count);
    std::vector<Track*> all(count);
    for (int i = 0; i < count; ++i) all[i] = &(tracks[i] = RandomTrack(random));
    PredictNext(motion, all);
    for (const Track& track : tracks) {
      Gaussian next = track.now;
      motion.Predict(1, next);
      EXPECT_TRUE(track.held);
      EXPECT_EQ(track.next.mean, next.mean);
      EXPECT_EQ(track.next.covariance, next.covariance);
      EXPECT_TRUE(
          Unpack(track.information).isApprox(next.covariance.inverse(), 1e-9));
    }
  }
}

TEST(PredictNext, DropsARuinedTrackAndNoneBesideIt) {
  RandomStream random(2, Purpose::kPlanning);
  for (const double bad : std::array<double, 4>{-1, NAN, INFINITY, 1e60}) {
    for (int ruined = 0; ruined < 3; ++ruined) {
      std::array tracks{RandomTrack(random), RandomTrack(random),
                        RandomTrack(random)};
      tracks[ruined].now.covariance(4, 4) = bad;
      PredictNext(MotionModel(proto::Scenario()),
                  std::array{tracks.data(), &tracks[1], &tracks[2]});
      for (int i = 0; i < 3; ++i) {
        EXPECT_EQ(tracks[i].held, i != ruined) << bad;
        EXPECT_EQ(tracks[i].has_now, i != ruined) << bad;
      }
    }
  }
}

// The coordinator refuses a broadcast that fails this test.
TEST(UpdateInformation, HoldsOnlyTracksWhoseInformationIsPositiveDefinite) {
  RandomStream random(3, Purpose::kPlanning);
  int held = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    Matrix6 root = Matrix6::NullaryExpr([&] { return random.Normal(); });
    for (int i = 0; i < 6; ++i)
      root.col(i) *= std::pow(10, random.Uniform(0, trial % 14));
    Track track;
    track.next = {Vector6::Zero(), root * root.transpose()};
    UpdateInformation(track);
    ASSERT_EQ(track.held, IsPositiveDefinite(track.information)) << trial;
    held += track.held ? 1 : 0;
  }
  EXPECT_GT(held, 1500);
  EXPECT_LT(held, 3000);
}

}  // namespace
}  // namespace pacswarm
