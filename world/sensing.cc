#include "world/sensing.h"

#include <utility>
#include "common/base/flatten.h"
#include "common/base/maths.h"
#include "common/model/mission.h"
#include "common/model/proto_arrays.h"

namespace pacswarm {

Sensing::Sensing(const Swarm& swarm)
    : seed_(swarm.scenario().seed()),
      agents_(swarm.size()),
      station_(ToVector(swarm.scenario().station().position())),
      cue_sigma_(swarm.scenario().sensor().cue_sigma()) {
  for (const Swarm::Type& type : swarm.types())
    sensors_.push_back(MakeSensor(type.keys->sensor()));
  for (int id = 0; id < swarm.vehicles(); ++id) {
    const AgentSpec agent = swarm[id];
    agents_[id].sensor = sensors_[agent.type].get();
    agents_[id].delay_ticks = DelayTicks(agent.keys);
    agents_[id].pictures_per_tick =
        Senses(agent.keys) ? PicturesPerTick(agent.keys) : 0;
    agents_[id].phase =
        RandomStream(seed_, Purpose::kPicturePhase, id).Uniform();
  }
}

bool Sensing::Observer::TakesPicture(int tick) const {
  return pictures_per_tick == 1 ||
         std::floor((tick + 1) * pictures_per_tick + phase) >
             std::floor(tick * pictures_per_tick + phase);
}

void Sensing::Restart(int agent) {
  agents_[agent].delayed.clear();
  Acknowledge(agent);
}

void Sensing::Observe(const Truth& truth, int agent,
                      proto::Observations& observations) {
  observations.Clear();
  observations.set_tick(truth.tick());
  Observer& observer = agents_[agent];
  if (observer.sensor == nullptr) {
    Append(station_, *observations.mutable_position());
  } else {
    const VehicleState& state = truth.state(agent);
    observations.set_heading(state.heading);
    Append(state.position, *observations.mutable_position());
    Append(state.move, *observations.mutable_move());
    observer.detected.clear();
    if (observer.TakesPicture(truth.tick())) Detect(truth, agent, observations);
    if (observer.delay_ticks > 0) Delay(observer, observations);
  }
  if (cue_sigma_ == 0) return;
  MakeCues(truth);
  for (size_t i = observer.cues_read; i < cues_.size(); ++i) {
    *observations.add_cues() = cues_[i];
  }
}

PACSWARM_FLATTEN void Sensing::Detect(const Truth& truth, int agent,
                                      proto::Observations& observations) {
  // Whether one target is seen takes one draw, so it changes no other's chance.
  RandomStream chance(seed_, Purpose::kSensing, agent, truth.tick(), 0);
  RandomStream noise(seed_, Purpose::kSensing, agent, truth.tick(), 1);
  const Sensor& sensor = *agents_[agent].sensor;
  std::vector<int>& detected = agents_[agent].detected;
  const int size = sensor.size();
  const Vector3 sigma = sensor.sigma();
  const SphericalModel* const spherical = sensor.spherical();
  const FieldOfView& view = truth.view(agent);
  const Vector3 axis = view.limited() ? truth.Axis(agent) : Vector3::Zero();
  for (size_t target = 0; target < truth.targets().size(); ++target) {
    const Vector3 offset = truth.targets()[target] - truth.agents()[agent];
    const double draw = chance.Uniform();
    if (!Present(offset) || !view.Contains(axis, offset)) continue;
    const bool seen =
        spherical != nullptr
            ? IsBelowDecay(draw, offset.squaredNorm() * spherical->decay())
            : draw < sensor.DetectionProbability(offset);
    if (!seen) continue;
    Vector3 measurement = sensor.Measure(offset);
    for (int i = 0; i < size; ++i) measurement[i] += sigma[i] * noise.Normal();
    measurement = sensor.Wrap(measurement);
    detected.push_back(target);
    observations.add_targets(target);
    for (int i = 0; i < size; ++i)
      observations.add_measurements(measurement[i]);
  }
}

// Holds this tick's detections back, and puts those that are due in their
// place.
void Sensing::Delay(Observer& observer, proto::Observations& observations) {
  std::deque<proto::Observations>& queue = observer.delayed;
  proto::Observations& taken = queue.emplace_back();
  taken.set_tick(observations.tick());
  *taken.mutable_position() = observations.position();
  taken.mutable_targets()->Swap(observations.mutable_targets());
  taken.mutable_measurements()->Swap(observations.mutable_measurements());
  if (std::ssize(queue) <= observer.delay_ticks) return;
  proto::Observations& due = queue.front();
  observations.set_taken_tick(due.tick());
  observations.mutable_taken_from()->Swap(due.mutable_position());
  observations.mutable_targets()->Swap(due.mutable_targets());
  observations.mutable_measurements()->Swap(due.mutable_measurements());
  queue.pop_front();
}

void Sensing::MakeCues(const Truth& truth) {
  if (std::exchange(cues_made_at_, truth.tick()) == truth.tick()) return;
  cued_.resize(truth.targets().size());
  for (size_t target = 0; target < cued_.size(); ++target) {
    if (cued_[target] || !Present(truth.targets()[target])) continue;
    cued_[target] = true;
    RandomStream random(seed_, Purpose::kCue, target);
    proto::Observations::Cue& cue = cues_.emplace_back();
    cue.set_target(target);
    cue.set_tick(truth.tick());
    for (const double coordinate : truth.targets()[target]) {
      cue.add_position(coordinate + cue_sigma_ * random.Normal());
    }
  }
}

}  // namespace pacswarm
