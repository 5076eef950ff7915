#include "common/input/scenario/sensing_keys.h"

#include <string>

#include "common/input/scenario/schema.h"
#include "common/model/fleet.h"

namespace pacswarm {
namespace {

// Fills in the keys of its preset that the user neither set nor cleared.
void ApplyNavigationPreset(const Origins& origins,
                           proto::Navigation& navigation) {
  proto::Navigation preset = PresetNavigation(navigation.preset());
  for (const Field* field : PresentFields(preset)) {
    if (origins.Given("navigation." + field->name()))
      proto::Navigation::GetReflection()->ClearField(&preset, field);
  }
  navigation.MergeFrom(preset);
}

// One sensor whose detections have no labels leaves the whole swarm without.
void CompleteLabels(const Origins& origins, Scenario& scenario) {
  const Swarm swarm = scenario.swarm();
  std::string cause = scenario.options.sensor().has_file() ? "sensor.file" : "";
  for (const Swarm::Type& type : swarm.types()) {
    if (!cause.empty() || !Senses(*type.keys) ||
        type.keys->sensor().false_alarms() == 0)
      continue;
    cause = (type.entry->sensor().has_false_alarms() ? type.prefix() : "") +
            "sensor.false_alarms";
  }
  if (cause.empty() || !HasLabels(scenario.options)) return;
  scenario.options.mutable_sensor()->set_labels(false);
  if (origins.GivenAfter("sensor.labels", cause) ||
      origins.BothInFile("sensor.labels", cause))
    scenario.file_warnings.push_back(
        "sensor.labels does nothing here, because " + cause +
        " leaves detections without labels");
}

absl::Status CheckCrossing(const proto::Targets& targets,
                           const Origins& origins) {
  if (targets.motion() != proto::Targets::CROSSING || targets.has_file())
    return absl::OkStatus();
  const Box bounds = Box::Of(targets.bounds());
  if (!bounds.bounded() ||
      (bounds.max - bounds.min).head<2>().minCoeff() <= 0) {
    return origins.ErrorAt({"targets.motion", "targets.bounds"},
                           "crossing targets need targets.bounds, with some "
                           "width to the east and to the north");
  }
  if (targets.speed() > 0) return absl::OkStatus();
  return origins.ErrorAt({"targets.motion", "targets.speed"},
                         "crossing targets need a targets.speed above 0");
}

}  // namespace

// docs/sensing.md says what these guesses rest on.
proto::Navigation PresetNavigation(proto::Navigation::Preset preset) {
  const bool rtk = preset == proto::Navigation::RTK;
  proto::Navigation keys;
  keys.set_horizontal_sigma(rtk ? 0.02 : 1.5);
  keys.set_vertical_sigma(rtk ? 0.03 : 2);
  keys.set_attitude_sigma(0.016);
  keys.set_correlation_time(Duration(std::chrono::seconds(60)).count());
  keys.set_clock_sigma(Duration(std::chrono::milliseconds(20)).count());
  return keys;
}

absl::Status CompleteSensing(const Origins& origins, Scenario& scenario) {
  proto::Scenario& options = scenario.options;
  if (options.navigation().has_preset())
    ApplyNavigationPreset(origins, *options.mutable_navigation());
  for (proto::FleetEntry& entry : *options.mutable_fleet()) {
    if (entry.navigation().has_preset())
      ApplyNavigationPreset(origins.Below(EntryPrefix(entry)),
                            *entry.mutable_navigation());
  }
  CompleteLabels(origins, scenario);
  return CheckCrossing(options.targets(), origins);
}

}  // namespace pacswarm
