#include "agent/planning/peer_sensors.h"

#include "common/model/field_of_view.h"
#include "common/model/mission.h"
#include "common/model/swarm.h"

namespace pacswarm {

Symmetric3<double> ExpectedInformation(const Sensor& sensor,
                                       const Vector3& offset) {
  const Vector3 sight = OffVertical(-offset);
  const double chance = sensor.DetectionProbability(sight);
  const Symmetric3<double> j = sensor.Information(sight);
  return {chance * j.xx, chance * j.xy, chance * j.yy,
          chance * j.xz, chance * j.yz, chance * j.zz};
}

std::unique_ptr<Sensor> SensorToPlanWith(const proto::Scenario& keys) {
  if (Senses(keys)) return MakeSensor(keys.sensor());
  proto::Sensor radar;
  radar.set_range_scale(keys.sensor().range_scale());
  return MakeSensor(radar);
}

PeerSensors::PeerSensors(const proto::Scenario& keys) {
  const Swarm swarm(keys);
  for (const Swarm::Type& type : swarm.types()) {
    const proto::Scenario& peer = *type.keys;
    const bool counts = Senses(peer) == Senses(keys);
    std::unique_ptr<Sensor> sensor = counts ? SensorToPlanWith(peer) : nullptr;
    const int lines = !sensor ? 0 : sensor->ToBearing({0, 1, 0}) ? 1 : kFix;
    types_.push_back({std::move(sensor), lines,
                      lines > 0 && Senses(peer) && !FollowsTargets(peer),
                      !FieldOfView(peer.sensor()).limited(),
                      PicturesPerTick(peer) / PicturesPerTick(keys)});
    type_of_.insert(type_of_.end(), type.count, types_.size() - 1);
  }
}

}  // namespace pacswarm
