#include <gtest/gtest.h>

#include "agent/planner.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

TEST(Gradient, ATrackThatStartsInALaterTurnDrawsTheVehicleTowardsIt) {
  for (const double north : {5.0, -5.0}) {
    const auto planner = MakePlanner(ScenarioWith({"targets.count=1"}).options);
    Beliefs beliefs;
    beliefs.tick = 0;
    beliefs.position = Vector3::Zero();
    beliefs.tracks_changed = true;
    Track& track = beliefs.tracks.emplace_back();
    planner->Decide(beliefs);

    beliefs.turn = 1;
    track.held = track.has_now = true;
    track.next = {Vector6::Zero(), 0.01 * Matrix6::Identity()};
    track.next.mean.y() = north;
    track.information = Pack(Inverse6(track.next.covariance));
    EXPECT_GT(planner->Decide(beliefs).heading * north, 0);
  }
}

}  // namespace
}  // namespace pacswarm
