#include "agent/planning/minimax_place.h"

#include <gtest/gtest.h>

#include "common/base/random.h"

namespace pacswarm {
namespace {

TEST(MinimaxPlace, BetweenTwoSitesItDividesTheWayByTheirReach) {
  const Site sites[] = {{{0, 0, 0}, 1}, {{900, 0, 0}, 2}};
  EXPECT_LT((MinimaxPlace(sites, {}) - Vector3(300, 0, 0)).norm(), 1);
}

TEST(MinimaxPlace, NoPlaceOfAGridWithinTheFenceIsBetter) {
  const Box fence{{-300, -300, 30}, {300, 300, 120}};
  for (int seed = 0; seed < 20; ++seed) {
    RandomStream random(seed, Purpose::kPlanning);
    std::vector<Site> sites(1 + seed % 6);
    for (Site& site : sites) {
      site = {{random.Uniform(-600, 600), random.Uniform(-600, 600), 0},
              random.Uniform(0.5, 3)};
    }
    const auto cost = [&](const Vector3& place) {
      double worst = 0;
      for (const Site& site : sites)
        worst = std::max(worst, site.CostFrom(place));
      return worst;
    };
    double least = INFINITY;
    for (int x = -300; x <= 300; x += 20) {
      for (int y = -300; y <= 300; y += 20)
        least = std::min(least, cost(Vector3(x, y, 30)));
    }
    const Vector3 place = MinimaxPlace(sites, fence);
    EXPECT_TRUE(fence.Contains(place));
    EXPECT_LT(cost(place), 1.01 * least) << seed;
  }
}

}  // namespace
}  // namespace pacswarm
