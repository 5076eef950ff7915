#include <gtest/gtest.h>

#include "agent/planner.h"
#include "agent/planning/clearance.h"
#include "agent/planning/forecast.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

// An agent at the origin that flies east, with two targets and one peer
// unknown.
class Planning : public testing::Test {
 protected:
  Planning() {
    beliefs.tick = 100;
    beliefs.position.setZero();
    beliefs.tracks.resize(2);
    beliefs.peers.resize(2, Peer{.tracks = std::vector<PeerTrack>(2)});
    beliefs.tracks_changed = true;
  }

  void See(int target, const Vector3& position) {
    Gaussian belief{Vector6::Zero(), 0.03 * Matrix6::Identity()};
    belief.mean.head<3>() = position;
    beliefs.tracks[target] = {true,         true,
                              beliefs.tick, belief,
                              belief,       Pack(Inverse6(belief.covariance))};
  }

  void Hear(const Vector3& position, int ticks_ago) {
    beliefs.peers[1].sent_tick = beliefs.tick - ticks_ago;
    beliefs.peers[1].position = position;
    beliefs.peers[1].move.setZero();
  }

  Vector3 LookaheadMove() const {
    const proto::Scenario scenario =
        ScenarioWith({"planner.kind=lookahead"}).options;
    return Displacement(MakePlanner(scenario)->Decide(beliefs), 0.1);
  }

  Vector3 ClearMove(const std::string& key) const {
    Clearance clearance(ScenarioWith({key}).options);
    return Displacement(clearance.Apply(beliefs, {0, 0}), 0.1);
  }

  Beliefs beliefs;
};

TEST_F(Planning, LookaheadTurnsRoundInOneTurn) {
  See(0, {-3, 0, 0});
  EXPECT_LT(LookaheadMove().x(), -0.09);
}

TEST_F(Planning, LookaheadSpreadsAClimbOverTheTicksUntilItsNextTurn) {
  See(0, {1, 0, 2});
  beliefs.ticks_between_turns = 10;
  EXPECT_NEAR(LookaheadMove().z(), 0.2, 0.051);
}

TEST_F(Planning, LookaheadLeavesATargetToANearerPeerUntilThatFallsSilent) {
  See(0, {1, 0, 0});
  See(1, {-8, 0, 0});
  Hear({1, 0.1, 0}, 1);
  EXPECT_LT(LookaheadMove().x(), -0.09);
  Hear({1, 0.1, 0}, 10);
  EXPECT_GT(LookaheadMove().x(), 0.09);
}

TEST_F(Planning, LookaheadWithoutATrackSearchesWhereThingsStart) {
  beliefs.position = {0, 50, 0};
  EXPECT_LT(LookaheadMove().y(), -0.09);
}

TEST_F(Planning, ClearanceChangesOnlyAMoveThatWouldIntrude) {
  const Vector3 ahead(1.05, 0, 0);
  Hear(ahead, 0);
  EXPECT_EQ(ClearMove("planner.min_separation=0.5"), Vector3(0.1, 0, 0));
  EXPECT_GE((ClearMove("planner.min_separation=1") - ahead).norm(), 1);
  See(0, ahead);
  EXPECT_GE((ClearMove("planner.standoff=1") - ahead).norm(), 1);
}

TEST(Forecast, TrustsAVelocityAsFarAsItHasComeTrue) {
  for (const double real_speed : {0.0, 0.5, 1.0}) {
    Forecast forecast;
    Track track{.next = {Vector6::Unit(3), Matrix6::Identity()}};
    for (track.news_tick = 0; track.news_tick <= 10; ++track.news_tick) {
      track.next.mean[0] = real_speed * track.news_tick + 1;
      forecast.Learn(track, track.news_tick, 1);
    }
    EXPECT_NEAR(forecast.PositionAt(30).x(), 30 * real_speed, 1e-9);
  }
}

}  // namespace

}  // namespace pacswarm
