#include "world/sensing.h"

#include <utility>
#include "common/base/flatten.h"
#include "common/base/maths.h"
#include "common/model/mission.h"
#include "common/model/proto_arrays.h"

namespace pacswarm {

Sensing::Sensing(const proto::Scenario& scenario)
    : seed_(scenario.seed()),
      sensor_(MakeSensor(scenario.sensor())),
      station_(ToVector(scenario.station().position())),
      delay_ticks_(DelayTicks(scenario)),
      cue_sigma_(scenario.sensor().cue_sigma()),
      detected_(VehicleCount(scenario)),
      delayed_(delay_ticks_ > 0 ? detected_.size() : 0),
      cued_(scenario.targets().count()),
      cues_read_(AgentCount(scenario)) {}

void Sensing::Observe(const Truth& truth, int agent,
                      proto::Observations& observations) {
  observations.Clear();
  observations.set_tick(truth.tick());
  if (agent == std::ssize(detected_)) {
    Append(station_, *observations.mutable_position());
  } else {
    const VehicleState& state = truth.state(agent);
    observations.set_heading(state.heading);
    Append(state.position, *observations.mutable_position());
    Append(state.move, *observations.mutable_move());
    Detect(truth, agent, observations);
    if (delay_ticks_ > 0) Delay(agent, observations);
  }
  if (cue_sigma_ == 0) return;
  MakeCues(truth);
  for (size_t i = cues_read_[agent]; i < cues_.size(); ++i) {
    *observations.add_cues() = cues_[i];
  }
}

PACSWARM_FLATTEN void Sensing::Detect(const Truth& truth, int agent,
                                      proto::Observations& observations) {
  // Whether one target is seen takes one draw, so it changes no other's chance.
  RandomStream chance(seed_, Purpose::kSensing, agent, truth.tick(), 0);
  RandomStream noise(seed_, Purpose::kSensing, agent, truth.tick(), 1);
  const int size = sensor_->size();
  const Vector3 sigma = sensor_->sigma();
  const SphericalModel* const spherical = sensor_->spherical();
  const FieldOfView& view = truth.view();
  const Vector3 axis = view.limited() ? truth.Axis(agent) : Vector3::Zero();
  detected_[agent].clear();
  for (size_t target = 0; target < truth.targets().size(); ++target) {
    const Vector3 offset = truth.targets()[target] - truth.agents()[agent];
    const double draw = chance.Uniform();
    if (!Present(offset) || !view.Contains(axis, offset)) continue;
    const bool seen =
        spherical != nullptr
            ? IsBelowDecay(draw, offset.squaredNorm() * spherical->decay())
            : draw < sensor_->DetectionProbability(offset);
    if (!seen) continue;
    Vector3 measurement = sensor_->Measure(offset);
    for (int i = 0; i < size; ++i) measurement[i] += sigma[i] * noise.Normal();
    measurement = sensor_->Wrap(measurement);
    detected_[agent].push_back(target);
    observations.add_targets(target);
    for (int i = 0; i < size; ++i)
      observations.add_measurements(measurement[i]);
  }
}

// Holds this tick's detections back, and puts those that are due in their
// place.
void Sensing::Delay(int agent, proto::Observations& observations) {
  std::deque<proto::Observations>& queue = delayed_[agent];
  proto::Observations& taken = queue.emplace_back();
  taken.set_tick(observations.tick());
  *taken.mutable_position() = observations.position();
  taken.mutable_targets()->Swap(observations.mutable_targets());
  taken.mutable_measurements()->Swap(observations.mutable_measurements());
  if (std::ssize(queue) <= delay_ticks_) return;
  proto::Observations& due = queue.front();
  observations.set_taken_tick(due.tick());
  observations.mutable_taken_from()->Swap(due.mutable_position());
  observations.mutable_targets()->Swap(due.mutable_targets());
  observations.mutable_measurements()->Swap(due.mutable_measurements());
  queue.pop_front();
}

void Sensing::MakeCues(const Truth& truth) {
  if (std::exchange(cues_made_at_, truth.tick()) == truth.tick()) return;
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
