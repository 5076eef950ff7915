#include <gmock/gmock.h>
#include <cmath>
#include <vector>

#include "world/target_paths.h"
#include "world/track_matching.h"

namespace pacswarm {
namespace {

TEST(Gospa, TakesTheBestAssignmentAndNotTheGreedyOne) {
  const std::vector<Vector3> tracks = {{6, 0, 0}, {18, 0, 0}, {100, 0, 0}};
  const std::vector<Vector3> targets = {{0, 0, 0}, Absent(), {10, 0, 0}};
  std::vector<int> matches;
  EXPECT_DOUBLE_EQ(TrackMatcher(20).Match(tracks, targets, matches),
                   std::sqrt(100 + 200));
  EXPECT_THAT(matches, testing::ElementsAre(0, 2, TrackMatcher::kNoTarget));
}

TEST(Gospa, ChargesHalfTheSquaredCutOffForEachMissAndEachFalseTrack) {
  const std::vector<Vector3> here = {{0, 0, 0}};
  const std::vector<Vector3> there = {{0, 21, 0}};
  std::vector<int> matches;
  TrackMatcher matcher(20);
  EXPECT_EQ(matcher.Match({}, {}, matches), 0);
  EXPECT_DOUBLE_EQ(matcher.Match({}, here, matches), std::sqrt(200));
  EXPECT_DOUBLE_EQ(matcher.Match(here, there, matches), 20);
}

}  // namespace
}  // namespace pacswarm
