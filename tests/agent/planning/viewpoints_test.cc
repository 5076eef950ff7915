#include "agent/planning/viewpoints.h"

#include <gmock/gmock.h>

#include "tests/agent/planning/cameras.h"

namespace pacswarm {
namespace {

const Vector3 kTarget(0, 0, 50);

Viewpoints ViewpointsOf(const std::vector<std::string>& keys = {}) {
  const proto::Scenario scenario = CameraMission(keys);
  return {scenario, Guidance(scenario)};
}

Vector3 BestOffset(const Viewpoints& viewpoints,
                   const std::vector<Intent>& taken = {}) {
  return viewpoints.Best(0, kTarget, kFromTheEast, taken, std::nullopt)
      .intent.offset;
}

TEST(Viewpoints, TheFirstAgentTakesTheNearestJustBeyondTheStandoff) {
  EXPECT_LT((BestOffset(ViewpointsOf()) - Vector3(60, 0, 0)).norm(), 1e-9);
}

TEST(Viewpoints, ASecondCameraLooksAtRightAnglesToTheFirstOfItsTarget) {
  const Viewpoints viewpoints = ViewpointsOf();
  const Vector3 first(60, 0, 0);
  EXPECT_NEAR(DegreesBetween(BestOffset(viewpoints, {{0, first}}), first), 90,
              1e-6);
  EXPECT_LT((BestOffset(viewpoints, {{1, first}}) - first).norm(), 1e-9);
}

TEST(Viewpoints, ItTakesTwoCamerasOrOneRadarToFixATarget) {
  EXPECT_EQ(ViewpointsOf().needed(), 2);
  EXPECT_EQ(ViewpointsOf({"sensor.kind=radar"}).needed(), 1);
  const Viewpoints cameras = ViewpointsOf();
  const auto gain = [&](const std::vector<Intent>& taken) {
    return cameras.Best(0, kTarget, kFromTheEast, taken, std::nullopt).gain;
  };
  const Intent east{0, {60, 0, 0}};
  const Intent north{0, {0, 60, 0}};
  EXPECT_GT(gain({east}), 4 * gain({east, north}));
}

TEST(Viewpoints, TheCurrentOneIsKeptUntilAnotherIsClearlyBetter) {
  const Viewpoints viewpoints = ViewpointsOf();
  const Intent east =
      viewpoints.Best(0, kTarget, kFromTheEast, {}, std::nullopt).intent;
  const Vector3 moved(150, 100, 50);
  EXPECT_NE(viewpoints.Best(0, kTarget, moved, {}, std::nullopt).intent.offset,
            east.offset);
  EXPECT_EQ(viewpoints.Best(0, kTarget, moved, {}, east).intent.offset,
            east.offset);
  EXPECT_LT(
      viewpoints.Best(0, kTarget, {-200, 0, 50}, {}, east).intent.offset.x(),
      0);
}

TEST(Viewpoints, ACrowdSpillsIntoWiderRingsAndStaysApart) {
  const Viewpoints viewpoints = ViewpointsOf();
  std::vector<Intent> taken;
  while (taken.size() < 20) {
    const Vector3 offset = BestOffset(viewpoints, taken);
    for (const Intent& other : taken)
      EXPECT_GT((other.offset - offset).norm(), 10);
    EXPECT_NEAR(offset.norm(), taken.size() < 16 ? 60 : 90, 1e-9);
    taken.push_back({0, offset});
  }
}

TEST(Viewpoints, NoneIsTakenThatTheFencePushesAgainstTheTarget) {
  const Viewpoints viewpoints = ViewpointsOf(
      {"agents.bounds={min: [-500, -500, 0], max: [20, 500, 100]}"});
  const Vector3 place = viewpoints.PlaceOf(kTarget, BestOffset(viewpoints));
  EXPECT_LE(place.x(), 20);
  EXPECT_GT((place - kTarget).norm(), 50);
}

TEST(Viewpoints, ABandAboveTheTargetLetsThemComeInAtTheSameDistance) {
  const Viewpoints viewpoints = ViewpointsOf(
      {"agents.bounds={min: [-500, -500, 86], max: [500, 500, 100]}"});
  EXPECT_LT(
      (viewpoints.PlaceOf(kTarget, {60, 0, 0}) - Vector3(48, 0, 86)).norm(),
      1e-9);
}

TEST(Viewpoints, ASensorThatLooksDownHasItsTargetInItsConeButNotOnItsAxis) {
  const double tilt = DegreesBetween(
      BestOffset(ViewpointsOf({"sensor.mount=down"})), Vector3::UnitZ());
  EXPECT_GT(tilt, 10);
  EXPECT_LT(tilt, 30);
}

TEST(Viewpoints, AFixedWingsCircleIsWiderThanItsTightestTurn) {
  EXPECT_GT(BestOffset(ViewpointsOf(
                           {"agents={vehicle: fixed_wing, turn_radius: 100}"}))
                .norm(),
            150);
}

}  // namespace
}  // namespace pacswarm
