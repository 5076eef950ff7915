#include "agent/planning/guidance.h"

#include <gmock/gmock.h>

#include "tests/agent/planning/cameras.h"

namespace pacswarm {
namespace {

TEST(Guidance, AMultirotorStopsAtItsGoalWithoutOvershooting) {
  const Guidance guidance(CameraMission());
  const Vector3 goal(200, 0, 30);
  Beliefs beliefs = BeliefsOf(0, Vector3::Zero());
  double fastest = 0;
  while (beliefs.tick < 300) {
    Fly(guidance.vehicle(), guidance.Towards(beliefs, goal, Vector3::Zero()),
        beliefs);
    fastest = std::max(fastest, beliefs.move.norm());
    ASSERT_LT(beliefs.position.x(), goal.x() + 0.01);
  }
  EXPECT_NEAR(fastest, 1.5, 1e-9);
  EXPECT_LT((beliefs.position - goal).norm(), 0.01);
}

TEST(Guidance, AMultirotorFollowsAMovingGoalWithoutLag) {
  const Guidance guidance(CameraMission());
  const Vector3 move(0, 0.8, 0);
  Vector3 goal(50, 0, 0);
  Beliefs beliefs = BeliefsOf(0, Vector3::Zero());
  while (beliefs.tick < 300) {
    goal += move;
    Fly(guidance.vehicle(), guidance.Towards(beliefs, goal, move), beliefs);
  }
  EXPECT_LT((beliefs.position - goal).norm(), 0.01);
}

TEST(Guidance, AsksForNoMoreClimbThanTheVehicleHas) {
  for (const std::string vehicle : {"point", "multirotor", "fixed_wing"}) {
    const Guidance guidance(CameraMission(
        {"agents.vehicle=" + vehicle, "agents.max_climb_rate=2"}));
    for (const double up : {-1, 1}) {
      const Decision decision = guidance.Towards(
          BeliefsOf(0, Vector3::Zero()), {0, 10, 500 * up}, Vector3::Zero());
      EXPECT_NEAR(decision.climb, 0.2 * up, 1e-12) << vehicle;
      EXPECT_NEAR(decision.heading, std::numbers::pi / 2, 1e-12) << vehicle;
    }
  }
}

TEST(Guidance, AFixedWingCirclesAMovingCentreAnticlockwise) {
  const Guidance guidance(
      CameraMission({"agents={vehicle: fixed_wing, turn_radius: 30}"}));
  const Vector3 move(0.4, 0, 0);
  Vector3 centre = Vector3::Zero();
  Beliefs beliefs = BeliefsOf(0, {-400, 0, 0});
  while (beliefs.tick < 1500) {
    Fly(guidance.vehicle(), guidance.Around(beliefs, centre, move, 100, 60),
        beliefs);
    centre += move;
    if (beliefs.tick < 700) continue;
    const Vector3 out = beliefs.position - centre;
    const Vector3 along = beliefs.move - move;
    ASSERT_NEAR(out.head<2>().norm(), 100, 2);
    ASSERT_NEAR(out.z(), 60, 0.01);
    ASSERT_GT(out.x() * along.y() - out.y() * along.x(), 0);
  }
}

}  // namespace
}  // namespace pacswarm
