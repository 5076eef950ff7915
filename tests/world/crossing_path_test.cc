#include <gtest/gtest.h>
#include <cmath>
#include <set>
#include <utility>
#include <vector>

#include "tests/support/scenarios.h"
#include "world/crossing_path.h"
#include "world/target_paths.h"

namespace pacswarm {
namespace {

TEST(CrossingPath, ComesOnceAtOneSideWeavesAndLeavesAtTheOpposite) {
  const proto::Scenario scenario =
      ScenarioWith({"duration=200s",
                    "targets={motion: crossing, speed: 10, max_acceleration: "
                    "3, max_climb_rate: 1, "
                    "turn_interval: 3s, bounds: {min: [-200, -200, 40], max: "
                    "[200, 200, 100]}}"})
          .options;
  std::set<std::pair<int, bool>> sides;
  std::set<int> entries;
  for (int target = 0; target < 30; ++target) {
    CrossingPath path(scenario, target);
    std::vector<Vector3> points;
    int last = -1;
    for (int step = 0; step < 2400; ++step) {
      const Vector3 point =
          path.PositionAt(step * std::chrono::milliseconds(100));
      if (!Present(point)) continue;
      if (points.empty()) entries.insert(step / 400);
      ASSERT_TRUE(points.empty() || step == last + 1);
      last = step;
      points.push_back(point);
    }
    ASSERT_GT(points.size(), 390);
    const int axis = std::abs(points.back().x() - points[0].x()) > 398 ? 0 : 1;
    EXPECT_GT(std::abs(points.back()[axis] - points[0][axis]), 398);
    sides.emplace(axis, points[0][axis] > 0);
    double length = 0;
    for (size_t i = 1; i < points.size(); ++i) {
      const Vector3 move = points[i] - points[i - 1];
      ASSERT_LE(move.head<2>().norm(), 1 + 1e-9);
      ASSERT_LE(std::abs(move.z()), 0.1 + 1e-9);
      ASSERT_TRUE(Box::Of(scenario.targets().bounds()).Contains(points[i]));
      length += move.norm();
    }
    EXPECT_GT(length, 1.01 * (points.back() - points[0]).norm());
  }
  EXPECT_EQ(sides.size(), 4);
  EXPECT_EQ(entries.size(), 4) << "from 0 to about 150 s";
}

}  // namespace
}  // namespace pacswarm
