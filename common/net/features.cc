#include "common/net/features.h"

#include <algorithm>

#include "common/base/status.h"
#include "common/model/field_of_view.h"
#include "common/model/mission.h"
#include "common/model/sensor.h"

namespace pacswarm {

namespace {

using proto::Hello;

bool NeedsMissionWorld(const proto::Scenario& scenario) {
  const proto::Agents& agents = scenario.agents();
  const proto::Sensor& sensor = scenario.sensor();
  const proto::Targets& targets = scenario.targets();
  return HasStation(scenario) || !TraitsOf(agents).from_paper ||
         !agents.start().empty() || agents.bounds().has_min() ||
         !TraitsOf(sensor).from_paper || sensor.has_field_of_view() ||
         sensor.delay() > 0 || sensor.has_cue_sigma() ||
         targets.bounds().has_min() || targets.has_max_acceleration();
}

}  // namespace

void AddOwnFeatures(Hello& hello) {
  hello.add_features(Hello::WITHIN_TICK);
  if (hello.role() == Hello::WORLD) return hello.add_features(Hello::MISSIONS);
  for (const Hello::Feature feature :
       {Hello::ANY_SENSOR, Hello::SENSOR_DELAY, Hello::GIMBAL,
        Hello::SHARED_MEASUREMENTS, Hello::STATION, Hello::BROADCAST_INTERVAL,
        Hello::COMPACT_ENCODING, Hello::FORMATION}) {
    hello.add_features(feature);
  }
}

bool HasFeature(const Hello& hello, Hello::Feature feature) {
  return std::ranges::count(hello.features(), feature) > 0;
}

bool MustRestartInPython(const Hello& hello, const Swarm& swarm) {
  return PlansInPython(swarm.scenario()) &&
         HasFeature(hello, Hello::RESTARTS_IN_PYTHON) &&
         !(hello.has_id() && swarm.IsStation(hello.id()));
}

absl::Status CheckFeatures(const Hello& hello, const Swarm& swarm) {
  const proto::Scenario& scenario = swarm.scenario();
  const bool agent = hello.role() == Hello::AGENT;
  const bool station = agent && hello.has_id() && swarm.IsStation(hello.id());
  const bool vehicle = agent && !station;
  const proto::Sensor& sensor = scenario.sensor();
  const struct {
    bool needed;
    Hello::Feature feature;
    const char* key;
  } needs[] = {
      {!agent && NeedsMissionWorld(scenario), Hello::MISSIONS,
       "vehicles, bounds, sensor or station"},
      {agent && !TraitsOf(sensor).from_paper, Hello::ANY_SENSOR, "sensor.kind"},
      {vehicle && sensor.delay() > 0, Hello::SENSOR_DELAY, "sensor.delay"},
      {vehicle && FieldOfView(sensor).limited() &&
           sensor.mount() == proto::Sensor::GIMBAL,
       Hello::GIMBAL, "sensor.mount"},
      {agent && SharesMeasurements(scenario), Hello::SHARED_MEASUREMENTS,
       "filter.fusion"},
      {station, Hello::STATION, "station.position"},
      {vehicle && IntervalTicks(scenario) > 0, Hello::BROADCAST_INTERVAL,
       "broadcast.interval"},
      {agent && IsCompact(scenario), Hello::COMPACT_ENCODING,
       "broadcast.encoding"}};
  for (const auto& [needed, feature, key] : needs) {
    if (!needed || HasFeature(hello, feature)) continue;
    return Failure("the scenario's ", key, " needs the feature ",
                   Hello::Feature_Name(feature), ", which this ",
                   agent ? "agent" : "world", "'s Hello does not list");
  }
  return absl::OkStatus();
}

absl::Status CheckModelKinds(const Swarm& swarm) {
  for (const Swarm::Type& type : swarm.types()) {
    if (!MakeSensor(type.keys->sensor()) ||
        !MakeVehicle(type.keys->agents(), Duration(type.keys->period()))) {
      return Failure("its build lacks that sensor.kind or agents.vehicle");
    }
  }
  return absl::OkStatus();
}

}  // namespace pacswarm
