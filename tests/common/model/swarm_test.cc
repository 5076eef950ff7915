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

TEST(Swarm, EachGroupRepeatsTheEntriesAndThoseWithOneStartShareIt) {
  const Scenario scenario = ScenarioWith(
      {"agents={groups: 2, start: [100, 0, 5]}", "planner.min_separation=10",
       ("fleet=[{name: a}, {name: none, count: 0}, {name: b}, {name: masts, "
        "agents: {speed: 0, start: [[1, 0, 0], [2, 0, 0]]}}]")});
  const Swarm swarm = scenario.swarm();
  std::vector<int> types;
  std::vector<Vector3> starts;
  for (int id = 0; id < swarm.size(); ++id) {
    types.push_back(swarm[id].type);
    starts.push_back(swarm.StartOf(id).value());
  }
  EXPECT_THAT(types, testing::ElementsAre(0, 1, 2, 0, 1, 2));
  EXPECT_EQ(swarm[5].vehicle().speed(), 0);
  EXPECT_EQ(swarm[5].place, 2);
  EXPECT_EQ(starts, (std::vector<Vector3>{{95, -5, 5},
                                          {105, -5, 5},
                                          {1, 0, 0},
                                          {95, 5, 5},
                                          {105, 5, 5},
                                          {2, 0, 0}}));
}

TEST(Swarm, AnAgentsKeysDescribeTheSameSwarm) {
  const Scenario scenario = ScenarioWith(
      {"sensor={range_scale: 50, field_of_view: 1}",
       ("fleet=[{name: a, count: 2, sensor: {range_scale: 7, field_of_view: "
        "null}}, {name: b}]")});
  const Swarm swarm = scenario.swarm();
  const Swarm told(swarm[0].keys);
  EXPECT_EQ(swarm[0].vehicle().per_group(), 3);
  EXPECT_FALSE(told[1].sensor().has_field_of_view());
  EXPECT_EQ(told[2].sensor().range_scale(), 50);
  EXPECT_EQ(told[2].sensor().field_of_view(), 1);
}

TEST(Swarm, AnEntrysListsCountItsOwnAgentsAndTheScenariosCountAll) {
  const Scenario scenario = ScenarioWith(
      {"agents={groups: 2, programs: [{agent: 0, command: [first]}]}",
       "agents.absent=[{agent: 5}]",
       ("fleet=[{name: a}, {name: b, count: 2, agents: {programs: [{command: "
        "[all]}], absent: [{agent: 2}]}}]")});
  const Swarm swarm = scenario.swarm();
  std::vector<std::string> programs;
  std::vector<int> absences;
  for (int id = 0; id < swarm.size(); ++id) {
    const auto* const program = swarm.ProgramOf(id);
    programs.push_back(program != nullptr ? program->command(0) : "");
    absences.push_back(swarm.AbsencesOf(id).size());
  }
  EXPECT_THAT(programs,
              testing::ElementsAre("first", "all", "all", "", "all", "all"));
  EXPECT_THAT(absences, testing::ElementsAre(0, 0, 0, 0, 1, 1));
}

TEST(Swarm, ACountOfZeroDoesNotChangeTheScaleOfTheScores) {
  for (const char* count : {"fleet.b.count=0", "fleet.b.count=1"}) {
    const Scenario scenario = ScenarioWith(
        {("fleet=[{name: a, sensor: {kind: none}}, {name: b, sensor: "
          "{range_scale: 300}}, {name: c, sensor: {range_scale: 1500}}]"),
         count});
    EXPECT_EQ(scenario.swarm().ScoringScale(), 300);
  }
}

}  // namespace
}  // namespace pacswarm
