#include "agent/tracking/sensor_types.h"

#include <algorithm>
#include <cmath>
#include "common/model/field_of_view.h"
#include "common/model/mission.h"

namespace pacswarm {

SensorType::SensorType(const proto::Scenario& keys)
    : sensor(MakeSensor(keys.sensor())),
      false_alarms(keys.sensor(), *sensor),
      range_scale(keys.sensor().range_scale()),
      detection(keys.sensor().detection()),
      recorded(IsRecorded(keys.sensor())),
      has_cone(HasCone(keys)),
      ticks_a_picture(1 / PicturesPerTick(keys)),
      has_errors(HasNavigationErrors(keys)),
      position_sigma(keys.navigation().horizontal_sigma(),
                     keys.navigation().horizontal_sigma(),
                     keys.navigation().vertical_sigma()),
      attitude_sigma(keys.navigation().attitude_sigma()),
      clock_sigma(ToSeconds(Duration(keys.navigation().clock_sigma()))),
      memory(ErrorMemory(keys)) {}

int LongestPictureGap(const Swarm& swarm) {
  double gap = 1;
  for (const Swarm::Type& type : swarm.types()) {
    if (Senses(*type.keys))
      gap = std::clamp(std::ceil(1 / PicturesPerTick(*type.keys)), gap, 1e8);
  }
  return gap;
}

SensorTypes SensorTypesOf(const Swarm& swarm) {
  SensorTypes types;
  for (const Swarm::Type& type : swarm.types()) types.emplace_back(*type.keys);
  return types;
}

}  // namespace pacswarm
