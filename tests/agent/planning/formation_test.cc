#include "agent/planning/formation.h"

#include <gmock/gmock.h>

#include "tests/agent/planning/cameras.h"

namespace pacswarm {
namespace {

const Vector3 kNear(0, 0, 50);
const Vector3 kFar(0, 200, 50);

// A target that stands still, and has just been seen.
void See(int target, const Vector3& position, Beliefs& beliefs) {
  Track& track = beliefs.tracks[target];
  track.held = track.has_now = true;
  track.news_tick = beliefs.tick;
  track.next = {Vector6::Zero(), Matrix6::Identity()};
  track.next.mean.head<3>() = position;
}

void Hear(int peer, const Intent& intent, Beliefs& beliefs) {
  beliefs.peers[peer].sent_tick = beliefs.tick;
  beliefs.peers[peer].intent = intent;
}

Beliefs SeeingBoth(int place) {
  Beliefs beliefs = BeliefsOf(place, kFromTheEast);
  See(0, kNear, beliefs);
  See(1, kFar, beliefs);
  return beliefs;
}

TEST(Formation, AnAgentAnswersOnlyThePeersBeforeIt) {
  const auto target_of = [](int place, int peer) {
    Beliefs beliefs = SeeingBoth(place);
    Hear(peer, {0, {60, 0, 0}}, beliefs);
    return FormationPlanner(CameraMission())
        .Decide(beliefs)
        .intent.value()
        .target;
  };
  EXPECT_EQ(target_of(1, 0), 1);
  EXPECT_EQ(target_of(1, 2), 0);
}

// The target that a camera at the group's last place takes, after a peer.
int TargetAfter(const std::string& peer_keys, const Beliefs& beliefs) {
  const Scenario scenario = ScenarioWith(
      {"agents={vehicle: multirotor, speed: 15}",
       "sensor={kind: camera, range_scale: 300}",
       "planner={kind: formation, standoff: 50}",
       "fleet=[{name: peer, count: 3, " + peer_keys + "}, {name: own}]"});
  const Swarm swarm = scenario.swarm();
  return FormationPlanner(swarm[3].keys).Decide(beliefs).intent.value().target;
}

TEST(Formation, APeerThatCannotSeeHoldsNoTarget) {
  Beliefs beliefs = SeeingBoth(3);
  Hear(0, {0, {-60, 0, 0}}, beliefs);
  EXPECT_EQ(TargetAfter("sensor: {kind: camera}", beliefs), 1);
  EXPECT_EQ(TargetAfter("sensor: {kind: none}", beliefs), 0);
}

TEST(Formation, APeerCountsByItsOwnSensorAlsoFromAMast) {
  Beliefs beliefs = SeeingBoth(3);
  Hear(0, {0, {-60, 0, 0}}, beliefs);
  beliefs.peers[0].position = {0, -30, 50};
  EXPECT_EQ(TargetAfter("sensor: {range_scale: 5}", beliefs), 0);
  beliefs.peers[0].intent.reset();
  const std::string radar = "sensor: {kind: radar, range_scale: 50}";
  EXPECT_EQ(TargetAfter(radar, beliefs), 0);
  EXPECT_EQ(TargetAfter(radar + ", agents: {vehicle: fixed}", beliefs), 1);
  EXPECT_EQ(
      TargetAfter("sensor: {kind: position, position_sigma: 2, range_scale: "
                  "50}, agents: {vehicle: fixed}",
                  beliefs),
      0);
}

TEST(Formation, AgentsWithoutSensorsShareOutTheTargetsAndNeverSearch) {
  const proto::Scenario blind = CameraMission({"sensor.kind=none"});
  Beliefs beliefs = SeeingBoth(1);
  Hear(0, {0, {60, 0, 0}}, beliefs);
  EXPECT_EQ(FormationPlanner(blind).Decide(beliefs).intent.value().target, 1);
  EXPECT_EQ(FormationPlanner(blind).Decide(BeliefsOf(0, kFromTheEast)).speed,
            0);
}

TEST(Formation, FourCamerasMakeAPairAtRightAnglesForEachOfTwoTargets) {
  std::vector<Intent> intents;
  std::array<std::vector<Vector3>, 2> offsets;
  for (int place = 0; place < 4; ++place) {
    Beliefs beliefs = SeeingBoth(place);
    for (int peer = 0; peer < place; ++peer) Hear(peer, intents[peer], beliefs);
    intents.push_back(
        FormationPlanner(CameraMission()).Decide(beliefs).intent.value());
    offsets[intents.back().target].push_back(intents.back().offset);
  }
  for (const std::vector<Vector3>& pair : offsets) {
    ASSERT_EQ(pair.size(), 2);
    EXPECT_NEAR(DegreesBetween(pair[0], pair[1]), 90, 1e-6);
  }
}

TEST(Formation, ASilentPeersTargetIsTakenOverAfterSomeSeconds) {
  FormationPlanner planner(CameraMission());
  Beliefs beliefs = SeeingBoth(1);
  Hear(0, {0, {60, 0, 0}}, beliefs);
  while (beliefs.tick < 100 &&
         planner.Decide(beliefs).intent.value().target == 1) {
    ++beliefs.tick;
    // Near enough to the peer's target that it is worth changing.
    beliefs.position = {60, 0, 50};
  }
  EXPECT_GT(beliefs.tick, 30);
  EXPECT_LE(beliefs.tick, 36);
}

TEST(Formation, AFarViewpointIsReachedRoundTheTargetAndNotThroughIt) {
  const proto::Scenario scenario = CameraMission();
  FormationPlanner planner(scenario);
  const Guidance guidance(scenario);
  Beliefs beliefs = BeliefsOf(0, kFromTheEast);
  See(0, kNear, beliefs);
  const Vector3 goal = kNear + planner.Decide(beliefs).intent.value().offset;
  beliefs.position = {-60, 1, 50};
  while (beliefs.tick < 400) {
    // Its choice is not due again while the tick stands still.
    Beliefs frozen = beliefs;
    frozen.tick = 0;
    Fly(guidance.vehicle(), planner.Decide(frozen), beliefs);
    ASSERT_GT((beliefs.position - kNear).norm(), 50);
  }
  EXPECT_LT((beliefs.position - goal).norm(), 0.1);
}

// How many of 40 looks go to `point`.
int LooksAt(const Vector3& point, const Beliefs& beliefs) {
  FormationPlanner planner(CameraMission());
  int count = 0;
  for (int look = 0; look < 40; ++look)
    count += planner.Decide(beliefs).look_at == point ? 1 : 0;
  return count;
}

TEST(Formation, ItsCameraAlternatesOnlyWhileAnotherTargetLacksObservers) {
  Beliefs beliefs = SeeingBoth(0);
  EXPECT_EQ(LooksAt(kNear, beliefs), 20);
  EXPECT_EQ(LooksAt(kFar, beliefs), 20);
  Hear(1, {1, {60, 0, 0}}, beliefs);
  Hear(2, {1, {0, 60, 0}}, beliefs);
  EXPECT_EQ(LooksAt(kNear, beliefs), 40);
}

TEST(Formation, EveryFourthLookSearchesWhileATargetIsMissing) {
  Beliefs beliefs = BeliefsOf(0, kFromTheEast);
  See(0, kNear, beliefs);
  EXPECT_EQ(LooksAt(kNear, beliefs), 30);
}

TEST(Formation, AnAgentThatAddsLittleLeavesToSearchForAMissingTarget) {
  Beliefs beliefs = BeliefsOf(2, kFromTheEast);
  See(0, kNear, beliefs);
  Hear(0, {0, {60, 0, 0}}, beliefs);
  EXPECT_TRUE(FormationPlanner(CameraMission()).Decide(beliefs).intent);
  Hear(1, {0, {0, 60, 0}}, beliefs);
  EXPECT_FALSE(FormationPlanner(CameraMission()).Decide(beliefs).intent);
}

TEST(Formation, ALostTargetIsSoughtWhereItWasLastSeen) {
  FormationPlanner planner(CameraMission());
  Beliefs beliefs = BeliefsOf(0, Vector3::Zero());
  See(1, {0, 900, 0}, beliefs);
  ASSERT_TRUE(planner.Decide(beliefs).intent);
  ++beliefs.tick;
  beliefs.tracks[1].next.mean.x() = -5000;
  beliefs.tracks[1].next.covariance *= 1e6;
  const Decision search = planner.Decide(beliefs);
  EXPECT_FALSE(search.intent);
  EXPECT_NEAR(search.heading, std::numbers::pi / 2, 1e-9);
}

TEST(Formation, FixedWingsThatHearNobodyCircleAtLevelsOfTheirOwn) {
  const proto::Scenario scenario =
      CameraMission({"agents={vehicle: fixed_wing, turn_radius: 30, bounds: "
                     "{min: [-900, -900, 0], max: [900, 900, 200]}}"});
  const Guidance guidance(scenario);
  for (const int place : {0, 1, 2}) {
    FormationPlanner planner(scenario);
    Beliefs beliefs = BeliefsOf(place, kFromTheEast);
    See(0, kNear, beliefs);
    while (beliefs.tick < 800)
      Fly(guidance.vehicle(), planner.Decide(beliefs), beliefs);
    EXPECT_NEAR((beliefs.position - kNear).head<2>().norm(), 60, 2);
    EXPECT_NEAR(beliefs.position.z(), 50 + 10 * place, 0.01);
  }
}

}  // namespace
}  // namespace pacswarm
