#include "common/model/swarm.h"

#include <gmock/gmock.h>

#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

TEST(Swarm, NumbersTheGroupsInOrderAndThenTheStation) {
  const proto::Scenario scenario =
      ScenarioWith(
          {"agents={groups: 2, per_group: 3}", "station.position=[0, 0, 0]"})
          .options;
  const Swarm swarm(scenario);
  EXPECT_EQ(swarm.size(), 7);
  EXPECT_EQ(swarm.vehicles(), 6);
  const AgentSpec vehicle = swarm[4];
  EXPECT_FALSE(vehicle.is_station());
  EXPECT_EQ(std::pair(vehicle.group, vehicle.place), std::pair(1, 1));
  EXPECT_EQ(std::pair(vehicle.senders.first, vehicle.senders.size),
            std::pair(3, 3));
  const AgentSpec station = swarm[swarm.station().value()];
  EXPECT_TRUE(station.is_station());
  EXPECT_EQ(std::pair(station.id, station.group), std::pair(6, 2));
  EXPECT_EQ(std::pair(station.senders.first, station.senders.size),
            std::pair(0, 6));
}

TEST(Swarm, WithoutAStationTheIdAfterTheVehiclesIsNobodys) {
  const proto::Scenario scenario = ScenarioWith({"agents.per_group=1"}).options;
  const Swarm swarm(scenario);
  for (const int id : {-1, 1})
    EXPECT_FALSE(swarm.Has(id) || swarm.IsVehicle(id) || swarm.IsStation(id))
        << id;
  EXPECT_FALSE(swarm.HasReceivers());
}

TEST(Swarm, EachGroupRepeatsTheTypesAndEachTypeHasItsOwnStarts) {
  const proto::Scenario quads =
      ScenarioWith({"agents={groups: 2, start: [100, 0, 5]}",
                    "planner.min_separation=10"})
          .options;
  const proto::Scenario masts =
      ScenarioWith({"agents={speed: 0, start: [[1, 0, 0], [2, 0, 0]]}"})
          .options;
  const Swarm swarm(quads, {{&quads, 2}, {&quads, 0}, {&masts, 1}});
  std::vector<int> types;
  std::vector<Vector3> starts;
  for (int id = 0; id < swarm.size(); ++id) {
    types.push_back(swarm[id].type);
    starts.push_back(swarm.StartOf(id).value());
  }
  EXPECT_THAT(types, testing::ElementsAre(0, 0, 2, 0, 0, 2));
  EXPECT_EQ(swarm[5].vehicle().speed(), 0);
  EXPECT_EQ(swarm[5].place, 2);
  EXPECT_EQ(starts, (std::vector<Vector3>{{95, -5, 5},
                                          {105, -5, 5},
                                          {1, 0, 0},
                                          {95, 5, 5},
                                          {105, 5, 5},
                                          {2, 0, 0}}));
}

}  // namespace
}  // namespace pacswarm
