#include "coordinator/schedule/station_schedule.h"

#include <gtest/gtest.h>

#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

// In what share of its turns the station hears a broadcast of the same tick,
// which arrives 30 ms into it.
double ShareHeardAtOnce(StationSchedule::Clients clients,
                        const std::string& fusion) {
  constexpr int kTicks = 4000;
  const proto::Scenario scenario =
      ScenarioWith({"station.position=[0, 0, 0]", "filter.fusion=" + fusion})
          .options;
  MessagePool pool;
  StationSchedule station(Swarm(scenario), clients);
  int at_once = 0;
  int heard = 0;
  for (int tick = 0; tick < kTicks; ++tick) {
    proto::Broadcast nothing;
    const MessagePtr message = pool.Take(nothing);
    message->envelope = proto::EVENT;
    message->sequence = tick;
    message->made = tick * Duration(scenario.period());
    station.OnArrival(message->made + std::chrono::milliseconds(30), message);
    station.StartTurn(tick);
    EXPECT_EQ(station.turn().start, message->made + station.offset());
    heard += station.heard().size();
    at_once += std::ranges::count(station.heard(), message);
  }
  EXPECT_GE(heard, kTicks - 1);
  return 1.0 * at_once / kTicks;
}

TEST(StationSchedule, ItsTurnFallsAtAnyInstantOfTheTick) {
  EXPECT_NEAR(ShareHeardAtOnce({}, "measurements"), 0.7, 0.025);
  EXPECT_NEAR(ShareHeardAtOnce({}, "none"), 0.7, 0.025);
}

TEST(StationSchedule, AnEarlierStationGetsNoTrackFromItsFuture) {
  EXPECT_NEAR(ShareHeardAtOnce({.station = false}, "measurements"), 0.7, 0.025);
  EXPECT_EQ(ShareHeardAtOnce({.station = false}, "none"), 0);
}

TEST(StationSchedule, AnEarlierWorldScoresNothingThatCameAfterTheTicksStart) {
  EXPECT_EQ(ShareHeardAtOnce({.world = false}, "measurements"), 0);
}

}  // namespace
}  // namespace pacswarm
