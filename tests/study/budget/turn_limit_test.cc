#include "study/budget/turn_limit.h"

#include <gtest/gtest.h>

#include "runtime/simulation.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

std::optional<double> Limit(const std::vector<std::string>& options,
                            const std::string& key, const std::string& range) {
  return TurnLimit(ScenarioWith(options).options,
                   KeyRange::Parse(key, range).value(), {});
}

TEST(TurnLimit, SolvesTheClosedFormForEachOfItsKeys) {
  const std::vector<std::string> options = {"link.latency=4ms",
                                            "compute.fixed=1ms"};
  EXPECT_NEAR(*Limit(options, "link.latency", "0s,1ms"), 0.1 / 6 - 0.001, 1e-8);
  EXPECT_NEAR(*Limit(options, "compute.slowdown", "1,2"), 100.0 / 6 - 4, 1e-5);
  EXPECT_NEAR(*Limit(options, "period", "1s,2s"), 0.03, 1e-8);
  EXPECT_EQ(Limit(options, "agents.per_group", "1,2"), 6);
  EXPECT_EQ(Limit(options, "link.loss", "0,1"), std::nullopt);
  EXPECT_EQ(Limit({"schedule=free"}, "link.latency", "0s,1s"), std::nullopt);
}

TEST(TurnLimit, OfTheBitRateIsWhereRunsStartToFallShort) {
  const std::vector<std::string> options = {
      "steps=600", "sensor.range_scale=100",
      "link={range_scale: 1e18, packet_size: 100, packet_overhead: 20}"};
  const double limit = Limit(options, "link.bit_rate", "1,2").value();
  const auto short_ticks = [&](double share) {
    Scenario scenario = ScenarioWith(options);
    scenario.options.mutable_link()->set_bit_rate(share * limit);
    RunObserver nobody;
    return Simulation(scenario, nobody).Run().short_ticks();
  };
  EXPECT_EQ(short_ticks(1.01), 0);
  EXPECT_GT(short_ticks(0.98), 0);
}

}  // namespace

}  // namespace pacswarm
