// Whole runs of fleets: their sensors, planners, radios and absences.
#include <gmock/gmock.h>

#include "absl/strings/str_cat.h"
#include "tests/support/flown.h"

namespace pacswarm {
namespace {

// One target at 3 m/s, whose detections are shared with a station.
Flown FlyMission(std::vector<std::string> keys) {
  keys.insert(
      keys.begin(),
      {"steps=600", "schedule=free", "planner.seesaw_iterations=1",
       "targets={count: 1, speed: 3, max_acceleration: 2, turn_interval: 3s}",
       "targets.bounds={min: [-50, -50, 40], max: [50, 50, 60]}",
       "filter={fusion: measurements, position_noise: 0, velocity_noise: 2}",
       "sensor.range_scale=1000", "station.position=[0, 0, 0]",
       "link.preset=ideal_10ms"});
  return Flown(keys);
}

constexpr const char* kSensorsToPair[] = {
    "{kind: camera, azimuth_sigma: 0.002, polar_sigma: 0.002}",
    "{range_sigma: 0.3, azimuth_sigma: 0.02, polar_sigma: 0.02, delay: 200ms}",
    "{kind: position, position_sigma: 1, rate: 3}"};

std::string MastsWith(const char* first, const char* second) {
  return absl::StrCat(
      "fleet=[{name: a, agents: {vehicle: fixed, start: [0, 200, 50]}, "
      "sensor: ",
      first,
      "}, {name: b, agents: {vehicle: fixed, start: [300, 0, 10]}, "
      "sensor: ",
      second, "}]");
}

class UnlikeSensors : public testing::TestWithParam<const char*> {};

TEST_P(UnlikeSensors, EveryPairingIsConsistentAndBetterThanEitherAlone) {
  for (const char* first : kSensorsToPair) {
    for (const char* second : kSensorsToPair) {
      const std::string fleet = MastsWith(first, second);
      SCOPED_TRACE(fleet);
      const proto::Summary both = FlyMission({GetParam(), fleet}).summary;
      EXPECT_LT(both.nees(), 6);
      EXPECT_LT(both.station().nees(), 6);
      EXPECT_GT(both.station().nees(), 1);
      for (const char* without : {"fleet.a.count=0", "fleet.b.count=0"}) {
        EXPECT_LT(both.station().median_error(),
                  FlyMission({GetParam(), fleet, without})
                      .summary.station()
                      .median_error());
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Encodings, UnlikeSensors,
                         testing::Values("broadcast.encoding=full",
                                         "broadcast.encoding=compact"));

TEST(Fleets, AFixedAgentStandsOutsideTheFenceAndCountsInNoMetricOfFlight) {
  const Flown run = FlyMission(
      {"agents.bounds={min: [-400, -400, 30], max: [400, 400, 90]}",
       ("fleet=[{name: quad, agents: {vehicle: multirotor, speed: 10, start: "
        "[0, 200, 50]}, planner: {kind: formation, standoff: 100}}, {name: "
        "mast, "
        "agents: {vehicle: fixed, start: [0, 0, 20]}}]")});
  EXPECT_EQ(run.AgentAt(1, 600), Vector3(0, 0, 20));
  EXPECT_NEAR(run.summary.median_distance(), 120, 10);
  EXPECT_TRUE(std::isnan(run.summary.closest_agents()));
  EXPECT_EQ(run.summary.fleet(0).median_distance(),
            run.summary.median_distance());
  EXPECT_FALSE(run.summary.fleet(1).has_distance_flown());
}

TEST(Fleets, AnEntryThatKeepsNoSeparationHidesNoIntrusionOfAnother) {
  const Flown run = FlyMission(
      {"steps=4", "score.after=0s", "agents.vehicle=multirotor",
       ("fleet=[{name: a, count: 2, agents: {start: [[0, 0, 0], [1, 0, 0]]}, "
        "planner: {min_separation: 10}}, {name: b, agents: {start: [99, 0, "
        "0]}}]")});
  EXPECT_NEAR(run.summary.intrusion().min_separation(), 0.9, 0.02);
}

TEST(Fleets, EachEntryIsChargedItsOwnComputer) {
  const proto::Summary summary =
      FlyMission({"steps=20", "compute.fixed=2ms",
                  "fleet=[{name: a}, {name: b, compute: {slowdown: 10}}]"})
          .summary;
  EXPECT_NEAR(summary.fleet(0).charged_us().mean(), 2000, 2);
  EXPECT_NEAR(summary.fleet(1).charged_us().mean(), 20000, 20);
}

TEST(Fleets, AnAntennaOrARadioMovesTheEdgeOfRangeByItsDecibels) {
  // The link reaches 100 m, and the station is 190 m away: 5.6 dB too far.
  const auto delivery = [](const std::string& key) {
    return FlyMission({"steps=20", "fleet=[{name: a}]",
                       "agents={vehicle: fixed, start: [190, 0, 0]}",
                       ("link={fading: 0, power: 0, sensitivity: -80, "
                        "frequency: 2.386GHz}"),
                       key})
        .summary.station()
        .delivery();
  };
  for (const char* key : {"agents.antenna_gain=", "station.antenna_gain=",
                          "fleet.a.radio.power="}) {
    EXPECT_EQ(delivery(absl::StrCat(key, 5.4)), 0) << key;
    EXPECT_EQ(delivery(absl::StrCat(key, 5.8)), 1) << key;
  }
  EXPECT_EQ(delivery("fleet.a.radio.sensitivity=-120"), 0);
}

TEST(Fleets, ABetterReceiverHearsAPeerThatCannotHearIt) {
  const proto::Summary summary =
      FlyMission(
          {"steps=20", "agents.vehicle=fixed",
           "link={fading: 0, power: 0, sensitivity: -80, frequency: 2.386GHz}",
           ("fleet=[{name: a, agents: {start: [0, 0, 0]}, radio: "
            "{sensitivity: -86}}, {name: b, agents: {start: [190, 0, 0]}}]")})
          .summary;
  EXPECT_EQ(summary.fleet(0).heard(), 19);
  EXPECT_EQ(summary.fleet(1).heard(), 0);
}

// A mast 900 m from the station, with a link that reaches 500 m.
Flown FlyRelay(const std::vector<std::string>& more) {
  std::vector<std::string> keys = {
      "link={range_scale: 500, fading: 0, relay_hops: 1}",
      "station.position=[900, 0, 0]",
      ("fleet=[{name: mast, agents: {vehicle: fixed, start: [0, 0, 0]}}, "
       "{name: "
       "relay, agents: {vehicle: multirotor, speed: 30, start: [0, 100, 0]}, "
       "sensor: {kind: none}, planner: {kind: relay}}]")};
  keys.insert(keys.end(), more.begin(), more.end());
  return FlyMission(keys);
}

TEST(Relay, ItGoesWhereItsTwoLinksAreEquallyGood) {
  const Flown even = FlyRelay({});
  EXPECT_LT((even.AgentAt(1, 600) - Vector3(450, 0, 0)).norm(), 5);
  EXPECT_GT(even.summary.fleet(0).station_delivery(), 0.6);
  EXPECT_TRUE(std::isnan(even.summary.lost_agents()));
  EXPECT_NEAR(FlyRelay({"station.antenna_gain=6.02"}).AgentAt(1, 600).x(), 300,
              5);
  EXPECT_EQ(FlyRelay({"fleet.relay.radio.relays=false"})
                .summary.fleet(0)
                .station_delivery(),
            0);
}

TEST(Relay, ItServesAStationWithALinkOfItsOwnOnlyIfThatLinkIsRelayed) {
  EXPECT_NEAR(FlyRelay({"station.link.preset=lte"}).AgentAt(1, 600).x(), 0, 5);
  const Flown relayed =
      FlyRelay({"station.link={range_scale: 500, fading: 0, relay_hops: 1}"});
  EXPECT_NEAR(relayed.AgentAt(1, 600).x(), 450, 5);
  EXPECT_GT(relayed.summary.fleet(0).station_delivery(), 0.6);
}

TEST(Relay, TwoFormAChainIfABroadcastMayHopTwice) {
  const Flown run = FlyRelay({"fleet.relay.count=2", "link.relay_hops=2"});
  EXPECT_NEAR(run.AgentAt(1, 600).x(), 300, 5);
  EXPECT_NEAR(run.AgentAt(2, 600).x(), 600, 5);
}

TEST(Patrol, EveryVehiclePassesEachPointInOrderAgainAndAgain) {
  const Vector3 route[] = {{200, 0, 50}, {0, 200, 60}, {-200, 0, 50}};
  for (const char* vehicle : {"point", "multirotor", "fixed_wing"}) {
    const Flown run = FlyMission(
        {"steps=1500", "agents={per_group: 1, speed: 20, turn_radius: 25}",
         absl::StrCat("agents.vehicle=", vehicle),
         "planner={kind: patrol, route: [[200, 0, 50], [0, 200, 60], [-200, 0, "
         "50]]}"});
    int passed = 0;
    for (int tick = 0; tick < 1500; ++tick)
      passed += (run.AgentAt(0, tick) - route[passed % 3]).norm() < 35 ? 1 : 0;
    EXPECT_GE(passed, 6) << vehicle;
  }
}

TEST(Patrol, AtOnePointAMultirotorHoversAndAFixedWingCircles) {
  for (const auto& [vehicle, radius] :
       {std::pair("multirotor", 0), {"fixed_wing", 60}}) {
    const Flown run =
        FlyMission({"agents={per_group: 1, speed: 20}",
                    absl::StrCat("agents.vehicle=", vehicle),
                    "planner={kind: patrol, route: [200, 0, 50]}"});
    for (int tick = 500; tick <= 600; tick += 20) {
      EXPECT_NEAR((run.AgentAt(0, tick) - Vector3(200, 0, 50)).norm(), radius,
                  2)
          << vehicle;
    }
  }
}

TEST(SecondLink, EachLinkHasItsOwnLoadDelayAndLosses) {
  const std::vector<std::string> keys = {
      "agents={groups: 2, per_group: 2}", "filter.fusion=none", "steps=200",
      "link={bit_rate: 1e6, loss: 0}",
      ("station.link={range_scale: 1e18, access: tdma, bit_rate: 2e5, "
       "packet_size: 400, latency: 300ms, loss: 0.5}")};
  const proto::Summary summary = FlyMission(keys).summary;
  const proto::Summary::Link& mesh = summary.link();
  const proto::Summary::Link& ground = summary.station().link();
  EXPECT_EQ(mesh.lost(), 0);
  EXPECT_EQ(mesh.delivered(), 4 * 200);
  EXPECT_EQ(ground.delivered() + ground.lost(), 4 * 200);
  EXPECT_NEAR(summary.station().delivery(), 0.5, 0.05);
  // Five times as slow, and for both groups.
  EXPECT_NEAR(ground.load() / mesh.load(), 10, 0.1);
  EXPECT_GT(summary.station().age_ms().p50(), 300);
  std::vector<std::string> cut = keys;
  cut.emplace_back("link.loss=1");
  EXPECT_EQ(FlyMission(cut).summary.station().link().delivered(),
            ground.delivered());
}

TEST(Absence, TheVehicleIsOutOfTheRunAndComesBackAtItsStartKnowingNothing) {
  const Flown run = FlyMission(
      {"steps=100", "sensor.cue_sigma=1", "planner.kind=pursuit",
       "station.link.preset=ideal_10ms",
       ("fleet=[{name: a, sensor: {kind: none}, agents: {start: [1, 2, 3], "
        "absent: [{start: 3s, duration: 4s}]}}]")});
  for (int tick = 0; tick < 100; ++tick) {
    EXPECT_EQ(std::isnan(run.AgentAt(0, tick).x()), tick >= 30 && tick < 70);
    EXPECT_EQ(run.scores[tick].trackers(0), tick < 30 ? 1 : 0) << tick;
  }
  EXPECT_NE(run.AgentAt(0, 29), Vector3(1, 2, 3));
  EXPECT_EQ(run.AgentAt(0, 70), Vector3(1, 2, 3));
  EXPECT_EQ(run.summary.status(), "complete");
  EXPECT_EQ(run.summary.turns(), 60);
  EXPECT_EQ(run.summary.short_ticks(), 0);
  EXPECT_EQ(run.summary.station().link().delivered(), 60);
  EXPECT_EQ(run.summary.absences(0).returned_tick(), 70);
}

}  // namespace
}  // namespace pacswarm
