#include <gtest/gtest.h>
#include <optional>

#include "agent/planning/lookout.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

class Looking : public testing::Test {
 protected:
  void See(int tick, int sensor, const Vector3& along = Vector3::UnitX()) {
    beliefs.tick = tick;
    beliefs.sightings = {{sensor, tick, {0, 0, 50}, along}};
    lookout.Note(beliefs);
  }
  // Of a hundred looks, those that follow a sighting.
  std::vector<Vector3> Looks() {
    std::vector<Vector3> looks;
    for (int i = 0; i < 100; ++i) {
      if (const auto look = lookout.FollowUp(beliefs, random))
        looks.push_back(*look);
    }
    return looks;
  }

  const Box bounds{{100, -50, 0}, {200, 50, 100}};
  Lookout lookout{
      ScenarioWith(
          {"sensor={range_scale: 300, false_alarms: 0.2, field_of_view: 60deg}",
           "tracker.bounds={min: [100, -50, 0], max: [200, 50, 100]}"})
          .options};
  Beliefs beliefs;
  RandomStream random{1, Purpose::kPlanning};
};

TEST_F(Looking, AnAgentLooksAgainAtItsOwnSightingAndSoonGivesUp) {
  See(0, 0, -Vector3::UnitX());
  EXPECT_TRUE(Looks().empty()) << "its ray misses the bounds";
  See(1, 0);
  EXPECT_GT(Looks().size(), 70);
  See(11, 0, -Vector3::UnitX());
  EXPECT_LT(Looks().size(), 25);
}

TEST_F(Looking, APeersSightingIsFollowedAlongItsRayOnceItHasBeenRepeated) {
  See(0, 1);
  lookout.Note(beliefs);
  EXPECT_TRUE(Looks().empty());
  See(2, 1);
  EXPECT_GT(Looks().size(), 90);
  for (const Vector3& look : Looks()) {
    EXPECT_TRUE(bounds.Contains(look));
    EXPECT_EQ(look.tail<2>(), Eigen::Vector2d(0, 50));
    EXPECT_TRUE(bounds.Contains(lookout.Sweep(Vector3::Zero(), random)));
  }
}

}  // namespace
}  // namespace pacswarm
