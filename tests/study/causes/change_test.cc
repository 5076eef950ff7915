#include "study/causes/change.h"

#include <gmock/gmock.h>

#include "runtime/simulation.h"
#include "tests/support/scenarios.h"
#include "tests/support/temp_dir.h"

namespace pacswarm {
namespace {

// It has every fault.
Scenario FaultyRadio() {
  const char* link =
      "link={access: csma, bit_rate: 1e6, send_jitter: 5us, range_scale: 6, "
      "latency: 40ms, loss: 0.2, outages: [{start: 1s, duration: 1s}]}";
  return ScenarioWith({"steps=200", "schedule=free", "agents.per_group=4",
                       "broadcast.interval=200ms", "compute.fixed=1ms", link});
}

// The faults that a flight shows.
std::string Symptoms(const Scenario& scenario, Change change) {
  const Scenario changed = Changed(scenario, change);
  RunObserver nobody;
  const proto::Summary::Link link = Simulation(changed, nobody).Run().link();
  std::string found;
  for (const auto& [name, shown] :
       {std::pair("range ", link.out_of_range() > 0),
        {"airtime ", link.load() > 0},
        {"collisions ", link.collided() > 0},
        {"latency ", link.delay_ms().p50() >= 40},
        {"loss ", link.lost() > link.out_of_range() + link.collided()},
        {"interval ", link.sent() + link.replaced() <= 400}}) {
    if (shown) found += name;
  }
  return found;
}

TEST(Change, TakesOutItsFaultAndLeavesTheOthers) {
  for (const auto& [change, left] :
       {std::pair(Change::kNone,
                  "range airtime collisions latency loss interval "),
        {Change::kNoRange, "airtime collisions latency loss interval "},
        {Change::kNoAirtime, "range latency loss interval "},
        {Change::kNoCollisions, "range airtime latency loss interval "},
        {Change::kNoLatency, "range airtime collisions loss interval "},
        {Change::kNoLoss, "range airtime collisions latency interval "},
        {Change::kNoInterval, "range airtime collisions latency loss "},
        {Change::kPerfectLink, ""},
        {OnlyFault(Change::kNoRange), "range "},
        {OnlyFault(Change::kNoAirtime), "airtime "},
        {OnlyFault(Change::kNoCollisions), "airtime collisions "},
        {OnlyFault(Change::kNoLatency), "latency "},
        {OnlyFault(Change::kNoLoss), "loss "},
        {OnlyFault(Change::kNoInterval), "interval "}}) {
    EXPECT_EQ(Symptoms(FaultyRadio(), change), left) << WordsOf(change).name;
  }
  EXPECT_EQ(
      Changed(FaultyRadio(), Change::kPerfectLink).options.compute().fixed(),
      1'000'000);
  EXPECT_EQ(
      Changed(FaultyRadio(), Change::kNoCompute).options.compute().fixed(), 0);
}

TEST(Change, TakesTheDelaysOrTheLossesOutOfALog) {
  const TempDir dir;
  dir.Write("log.csv", "delay_ms\n50\nlost\n70\n");
  const Scenario logged =
      ScenarioWith({"steps=200", "schedule=free", "link.range_scale=1e18",
                    "link.samples=" + (dir.path() / "log.csv").string()});
  EXPECT_EQ(Symptoms(logged, Change::kNone), "latency loss ");
  EXPECT_EQ(Symptoms(logged, Change::kNoLatency), "loss ");
  EXPECT_EQ(Symptoms(logged, Change::kNoLoss), "latency ");
  EXPECT_THAT(FaultsOf(logged, {}),
              testing::ElementsAre(Change::kNoLatency, Change::kNoLoss));
}

TEST(Change, EachLinksFaultIsTakenOutOfThatLinkAlone) {
  const Scenario both = ScenarioWith(
      {"link={loss: 0.1, latency: 1s}",
       "fleet=[{name: a, compute: {fixed: 1s}}]",
       "station={position: [0, 0, 0], link: {loss: 0.2, latency: 2s}}"});
  const auto faults = [&](Change change) {
    const proto::Scenario keys = Changed(both, change).options;
    const proto::Link& second = LinkToStation(keys);
    return std::vector<bool>{keys.link().loss() > 0, keys.link().latency() > 0,
                             second.loss() > 0, second.latency() > 0};
  };
  using Faults = std::vector<bool>;
  EXPECT_EQ(faults(Change::kNoLoss), (Faults{false, true, true, true}));
  EXPECT_EQ(faults(Change::kNoStationLoss), (Faults{true, true, false, true}));
  EXPECT_EQ(faults(Change::kOnlyLatency), (Faults{false, true, false, false}));
  EXPECT_EQ(faults(OnlyFault(Change::kNoStationLatency)),
            (Faults{false, false, false, true}));
  EXPECT_EQ(faults(Change::kPerfectLink), Faults(4, false));
  EXPECT_EQ(LinkToStation(Changed(both, Change::kDeadRadio).options).loss(), 1);
  EXPECT_FALSE(
      Changed(both, Change::kNoCompute).options.fleet(0).has_compute());
}

}  // namespace
}  // namespace pacswarm
