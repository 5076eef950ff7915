// The world and the agents, with a swarm of two types.
#include <gmock/gmock.h>

#include "agent/make_agent.h"
#include "common/model/proto_arrays.h"
#include "tests/support/scenarios.h"
#include "world/scorer.h"

namespace pacswarm {
namespace {

// A camera multirotor and a radar that stands still share what they see with a
// station. The radar's pictures are two ticks late.
class UnlikeAgents : public testing::TestWithParam<const char*> {
 protected:
  static proto::Scenario With(std::vector<std::string> keys) {
    keys.insert(
        keys.begin(),
        {"targets={count: 1, speed: 3, max_acceleration: 2, turn_interval: 3s}",
         "targets.bounds={min: [-50, -50, 40], max: [50, 50, 60]}",
         "filter={fusion: measurements, position_noise: 0, velocity_noise: 2}",
         "sensor.range_scale=1000", "station.position=[0, 0, 0]", GetParam()});
    return ScenarioWith(keys).options;
  }

  // Returns the station's mean error and nees, over the second half.
  std::pair<double, double> Fly(bool hears_camera, bool hears_radar) {
    constexpr int kTicks = 600;
    Stopwatch stopwatch(SystemClock());
    Sensing sensing(swarm);
    Scorer scorer(swarm);
    truth.emplace(swarm, proto::Tracks());
    std::array<std::unique_ptr<Agent>, 3> agents;
    for (int id = 0; id < 3; ++id)
      agents[id] = MakeAgent(swarm, id, stopwatch).value();
    std::pair<double, double> means;
    for (int tick = 0; tick < kTicks; ++tick, truth->Step()) {
      proto::Turn turn;
      turn.set_tick(tick);
      turn.set_sequence(tick);
      std::array<proto::TurnDone, 3> done;
      std::vector<const proto::Broadcast*> heard;
      for (int id = 0; id < 3; ++id) {
        proto::Observations seen;
        sensing.Observe(*truth, id, seen);
        for (const proto::Broadcast* broadcast : heard)
          EXPECT_TRUE(agents[id]->Check(*broadcast, tick).ok());
        EXPECT_TRUE(agents[id]->TakeTurn(turn, seen, heard, done[id]).ok());
        if (id == 2) break;
        truth->Steer(id,
                     {done[id].heading(), done[id].climb(), done[id].speed()});
        if (id == 0 ? hears_camera : hears_radar)
          heard.push_back(&done[id].broadcast());
      }
      proto::Advance advance;
      proto::Advance::Update& update = *advance.add_updates();
      update.set_agent(2);
      update.set_tick(tick);
      *update.mutable_estimates() = done[2].estimates();
      proto::Score score;
      scorer.ScoreTick(*truth, sensing, advance, score);
      if (tick < kTicks / 2) continue;
      means.first += score.station().errors(0) / (kTicks / 2.0);
      means.second += score.station().nees() / (kTicks / 2.0);
    }
    return means;
  }

  const proto::Scenario camera =
      With({"agents={vehicle: multirotor, speed: 10, start: [0, 200, 50]}",
            "sensor={kind: camera, azimuth_sigma: 0.002, polar_sigma: 0.002}",
            "planner={kind: formation, standoff: 50}"});
  const proto::Scenario radar =
      With({"agents={speed: 0, max_climb_rate: 0, start: [300, 0, 10]}",
            "sensor={range_sigma: 0.3, azimuth_sigma: 0.02, polar_sigma: 0.02, "
            "delay: 200ms}"});
  const Swarm swarm{camera, {{&camera, 1}, {&radar, 1}}};
  std::optional<Truth> truth;
};

TEST_P(UnlikeAgents, EachDetectionIsFilteredWithItsSendersSensor) {
  const auto [error, nees] = Fly(true, true);
  EXPECT_LT(nees, 6);
  EXPECT_LT(error, Fly(false, true).first / 2);
  EXPECT_LT(error, Fly(true, false).first / 2);
}

TEST_P(UnlikeAgents, EachFliesItsOwnVehicleAndPlanner) {
  Fly(true, true);
  EXPECT_NEAR((truth->agents()[0] - truth->targets()[0]).norm(), 60, 30);
  EXPECT_EQ(truth->agents()[1], Vector3(300, 0, 10));
}

INSTANTIATE_TEST_SUITE_P(Encodings, UnlikeAgents,
                         testing::Values("broadcast.encoding=full",
                                         "broadcast.encoding=compact"));

}  // namespace
}  // namespace pacswarm
