// Times the station's tracker alone on a scenario with a sensor.file, and
// prints the least processor time of several passes, in milliseconds. Usage:
// tracker SCENARIO
#include <cstdio>
#include <memory>
#include <utility>
#include <vector>

#include "agent/tracking/tracker.h"
#include "common/base/clock.h"
#include "common/input/scenario/scenario.h"
#include "world/recorded_sensors.h"

namespace pacswarm {
namespace {

// By tick, and then by agent.
using Pictures = std::vector<std::vector<Detection>>;

Pictures PicturesOf(const Scenario& scenario) {
  const Swarm swarm = scenario.swarm();
  const RecordedSensors recorded(*scenario.sensors, scenario.options.period());
  const std::unique_ptr<Sensor> sensor = MakeSensor(scenario.options.sensor());
  Pictures pictures;
  for (int tick = 0; tick < scenario.options.steps(); ++tick) {
    for (int agent = 0; agent < swarm.vehicles(); ++agent) {
      std::vector<Detection>& picture = pictures.emplace_back();
      recorded.ForEachOffset(agent, tick, [&](const Vector3& offset) {
        picture.push_back({0, tick, recorded.PositionAt(agent, tick),
                           sensor->Measure(offset), agent});
      });
    }
  }
  return pictures;
}

Duration TimeOnePass(const Scenario& scenario, const Pictures& pictures) {
  const Swarm swarm = scenario.swarm();
  const Duration start = SystemClock().Cpu();
  Filters filters;
  filters.push_back(MakeFilter(scenario.options));
  const std::unique_ptr<Tracker> tracker =
      MakeTracker(swarm, swarm.vehicles(), std::move(filters));
  Beliefs beliefs;
  beliefs.tracks.resize(TrackSlots(scenario.options));
  for (beliefs.tick = 0; beliefs.tick < scenario.options.steps();
       ++beliefs.tick) {
    beliefs.tracks_changed = true;
    tracker->BeginTurn(beliefs.tick);
    for (int agent = 0; agent < swarm.vehicles(); ++agent)
      tracker->AddScan({agent, 0, beliefs.tick,
                        pictures[beliefs.tick * swarm.vehicles() + agent]});
    tracker->Infer(beliefs);
  }
  return SystemClock().Cpu() - start;
}

}  // namespace
}  // namespace pacswarm

int main(int argc, char** argv) {
  const auto scenario = pacswarm::LoadScenario(argc == 2 ? argv[1] : "", {});
  if (!scenario.ok() || !scenario->sensors || !scenario->swarm().station()) {
    std::fputs("tracker: needs a scenario with a sensor.file and a station\n",
               stderr);
    return 2;
  }
  const pacswarm::Pictures pictures = pacswarm::PicturesOf(*scenario);
  pacswarm::Duration least = pacswarm::kForever;
  for (int pass = 0; pass < 5; ++pass)
    least = std::min(least, pacswarm::TimeOnePass(*scenario, pictures));
  std::printf("%.3f\n", 1e3 * pacswarm::ToSeconds(least));
}
