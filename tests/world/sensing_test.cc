#include "world/sensing.h"

#include <gtest/gtest.h>

#include "common/model/proto_arrays.h"
#include "tests/support/scenarios.h"

namespace pacswarm {

namespace {

// One agent at the origin, and one still target at `where`.
proto::Scenario Scene(const std::string& where, std::vector<std::string> more) {
  more.insert(
      more.begin(),
      {"agents={per_group: 1, start: [0, 0, 0], speed: 0}",
       "sensor={kind: camera, range_scale: 1e6}",
       "targets={count: 1, bounds: {min: " + where + ", max: " + where + "}}"});
  return ScenarioWith(more).options;
}

bool Sees(const std::string& where, const std::string& mount,
          const Decision& decision) {
  const proto::Scenario scenario =
      Scene(where, {"sensor.field_of_view=60deg", "sensor.mount=" + mount});
  Truth truth(Swarm(scenario), {});
  truth.Steer(0, decision);
  truth.Step();
  proto::Observations seen;
  Sensing(Swarm(scenario)).Observe(truth, 0, seen);
  EXPECT_EQ(seen.measurements_size(), 2 * seen.targets_size());
  return !seen.targets().empty();
}

TEST(Sensing, EachMountSeesItsOwnCone) {
  // The tangent of 30 degrees is 0.577.
  EXPECT_TRUE(Sees("[100, 57, 0]", "forward", {0, 0}));
  EXPECT_FALSE(Sees("[100, 58, 0]", "forward", {0, 0}));
  EXPECT_TRUE(Sees("[100, 58, 0]", "forward", {0.1, 0}));
  EXPECT_TRUE(Sees("[0, 57, -100]", "down", {2, 0}));
  EXPECT_FALSE(Sees("[0, 58, -100]", "down", {2, 0}));
  const Decision look_back{.look_at = Vector3(-5, 0, 5)};
  EXPECT_TRUE(Sees("[-100, 0, 100]", "gimbal", look_back));
  EXPECT_FALSE(Sees("[100, 0, 0]", "gimbal", look_back));
  EXPECT_FALSE(Sees("[-100, 0, 100]", "forward", look_back));
}

TEST(Sensing, ADelayedDetectionKeepsItsTimePlaceAndValue) {
  const proto::Scenario prompt = Scene("[9, 9, 9]", {"agents.speed=1"});
  const proto::Scenario late =
      Scene("[9, 9, 9]", {"agents.speed=1", "sensor.delay=250ms"});
  Truth truth(Swarm(prompt), {});
  Sensing at_once{Swarm(prompt)};
  Sensing delayed{Swarm(late)};
  std::vector<proto::Observations> taken(8);
  for (int tick = 0; tick < 8; ++tick, truth.Step()) {
    at_once.Observe(truth, 0, taken[tick]);
    proto::Observations seen;
    delayed.Observe(truth, 0, seen);
    ASSERT_EQ(seen.targets_size(), tick >= 3 ? 1 : 0);
    if (tick < 3) continue;
    EXPECT_EQ(seen.taken_tick(), tick - 3);
    EXPECT_EQ(VectorAt(seen.taken_from(), 0),
              VectorAt(taken[tick - 3].position(), 0));
    EXPECT_EQ(seen.measurements(0), taken[tick - 3].measurements(0));
  }
}

TEST(Sensing, EveryoneGetsTheSameCueUntilTheyHaveReadIt) {
  const proto::Scenario scenario =
      Scene("[9, 9, 9]", {"sensor.cue_sigma=2", "station.position=[0, 0, 0]"});
  Truth truth(Swarm(scenario), {});
  Sensing sensing{Swarm(scenario)};
  proto::Observations vehicle;
  proto::Observations station;
  sensing.Observe(truth, 0, vehicle);
  sensing.Acknowledge(0);
  truth.Step();
  sensing.Observe(truth, 1, station);
  ASSERT_EQ(station.cues_size(), 1);
  EXPECT_EQ(station.cues(0).SerializeAsString(),
            vehicle.cues(0).SerializeAsString());
  EXPECT_NEAR(
      (VectorAt(station.cues(0).position(), 0) - Vector3(9, 9, 9)).norm(), 4,
      3.9);
  EXPECT_TRUE(station.targets().empty());
  sensing.Observe(truth, 0, vehicle);
  EXPECT_TRUE(vehicle.cues().empty());
}

TEST(Sensing, ARateGivesItsPicturesASecondAtEachAgentsOwnPhase) {
  for (const auto& [period, ticks] :
       {std::pair("period=100ms", 100), {"period=10ms", 1000}}) {
    const proto::Scenario scenario =
        ScenarioWith({period, "agents.per_group=4",
                      "sensor={rate: 3Hz, range_scale: 1e6}"})
            .options;
    Truth truth(Swarm(scenario), {});
    Sensing sensing{Swarm(scenario)};
    std::array<std::vector<int>, 4> pictures;
    for (int tick = 0; tick < ticks; ++tick, truth.Step()) {
      for (int agent = 0; agent < 4; ++agent) {
        proto::Observations seen;
        sensing.Observe(truth, agent, seen);
        EXPECT_EQ(sensing.detected(agent).size(), seen.targets_size());
        if (!seen.targets().empty()) pictures[agent].push_back(tick);
      }
    }
    for (const std::vector<int>& own : pictures) EXPECT_EQ(own.size(), 30);
    EXPECT_LT(std::ranges::count(pictures, pictures[0]), 4);
  }
}

}  // namespace

}  // namespace pacswarm
