#include <gtest/gtest.h>
#include <cmath>
#include <vector>

#include "coordinator/record/picture_metrics.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

class StationsPicture : public testing::Test {
 protected:
  // For each target, its miss and the id of its track, or -1.
  void Add(int ticks, const std::vector<double>& misses,
           const std::vector<int>& ids = {}, int false_tracks = 0) {
    proto::Score::Station station;
    station.set_gospa(1 + false_tracks);
    station.set_false_tracks(false_tracks);
    for (int target = 0; target < std::ssize(ids); ++target) {
      if (ids[target] < 0) continue;
      station.add_track_ids(ids[target]);
      station.add_track_targets(target);
    }
    for (int i = 0; i < ticks; ++i) metrics.AddTick(station, misses);
  }
  proto::Summary::Station Figures() const {
    proto::Summary::Station figures;
    metrics.Summarize(figures);
    return figures;
  }

  const proto::Scenario scenario =
      ScenarioWith({"station.position=[0, 0, 0]",
                    "score={after: 10s, radius: 5, within: 3s}"})
          .options;
  PictureMetrics metrics{Swarm(scenario)};
};

TEST_F(StationsPicture, ATargetIsAcquiredAtTheStartOfItsFirstWholeSecond) {
  Add(5, {NAN, NAN});
  Add(9, {1, NAN});
  Add(11, {6, NAN});
  Add(10, {1, NAN});
  Add(100, {INFINITY, NAN});
  EXPECT_NEAR(Figures().time_to_track().max(), 2, 0.01);
  EXPECT_EQ(Figures().acquired(), 1) << "the other never came";
}

TEST_F(StationsPicture, OneThatIsNeverHeldTakesForEverUnlessItHasJustCome) {
  Add(170, {1, NAN});
  Add(30, {1, INFINITY});
  EXPECT_EQ(Figures().acquired(), 1);
  Add(1, {1, INFINITY});
  EXPECT_EQ(Figures().acquired(), 0.5);
  EXPECT_EQ(Figures().time_to_track().max(), 1e9);
}

TEST_F(StationsPicture, SwitchesAndFalseTracksCountInTheScoredPart) {
  Add(50, {1, 1}, {0, 1}, 7);
  Add(50, {1, 1}, {2, 1}, 7);
  Add(200, {1, 1}, {2, 1});
  Add(200, {INFINITY, 1}, {-1, 1}, 3);
  Add(200, {1, 1}, {3, 1});
  EXPECT_DOUBLE_EQ(Figures().switches(), 0.5);
  EXPECT_DOUBLE_EQ(Figures().false_tracks(), 1);
  EXPECT_DOUBLE_EQ(Figures().gospa(), 2);
}

}  // namespace
}  // namespace pacswarm
