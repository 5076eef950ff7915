#include "study/budget/turn_limit.h"

#include <numeric>

#include "agent/messages/broadcast_encoder.h"
#include "common/input/scenario/keys.h"
#include "common/input/scenario/scenario.h"
#include "common/input/scenario/schema.h"
#include "common/model/link.h"

namespace pacswarm {
namespace {

// That of a tick's turn number `turn`, in the middle of a run.
Transmission TypicalTransmission(const proto::Scenario& scenario, int turn) {
  Beliefs beliefs;
  beliefs.tick = scenario.steps() / 2;
  beliefs.turn = turn;
  beliefs.position.setZero();
  const Gaussian zero{Vector6::Zero(), Matrix6::Zero()};
  const int seen = std::min(TrackSlots(scenario), scenario.targets().count());
  beliefs.tracks.assign(seen, {true, true, 0, zero, zero,
                               Pack(Matrix6::Identity()), beliefs.tick});
  beliefs.tracks.resize(TrackSlots(scenario));
  proto::Broadcast broadcast;
  std::vector<Detection> detections;
  detections.reserve(beliefs.tracks.size());
  for (int target = 0;
       target < seen + std::floor(scenario.sensor().false_alarms()); ++target) {
    detections.push_back(
        {target, beliefs.tick, Vector3::Zero(), Vector3::Zero()});
  }
  BroadcastEncoder(Swarm(scenario), 0)
      .Encode(beliefs, Vector3::Zero(), detections,
              int64_t{beliefs.tick} * scenario.planner().seesaw_iterations(),
              broadcast);
  return PlanTransmission(scenario.link(), broadcast.ByteSizeLong());
}

// `turn_seconds` is before the slowdown, and unused with fixed compute.
bool TurnsFit(const proto::Scenario& scenario, double turn_seconds,
              double hop_distance) {
  const proto::Compute& compute = scenario.compute();
  if (compute.mode() == proto::Compute::FIXED) {
    turn_seconds = ToSeconds(Duration(compute.fixed()));
  }
  const int agents = Swarm(scenario).group_size();
  const int laps = scenario.planner().seesaw_iterations();
  double needed = laps * turn_seconds * compute.slowdown();
  if (scenario.schedule() == proto::Scenario::TOKEN_RING && agents > 1) {
    const proto::Link& link = scenario.link();
    const Transmission first = TypicalTransmission(scenario, 0);
    const Transmission later = TypicalTransmission(scenario, 1);
    needed +=
        laps * ToSeconds(Duration(link.latency() + link.send_jitter() / 2)) +
        ToSeconds(first.span) + (laps - 1) * ToSeconds(later.span);
    if (TraitsOf(link).senses_carrier) {
      needed += (first.packets + (laps - 1) * later.packets) *
                ToSeconds(Duration(link.csma().difs()));
    }
    if (link.has_propagation_speed()) {
      needed += laps * hop_distance / link.propagation_speed();
    }
    needed = std::max(agents * needed, ToSeconds(first.busy) +
                                           (laps - 1) * ToSeconds(later.busy));
  }
  return needed <= ToSeconds(Duration(scenario.period())) * (1 + 1e-12);
}

}  // namespace

std::optional<double> TurnLimit(const proto::Scenario& scenario,
                                const KeyRange& range,
                                const MeasuredCosts& costs) {
  // It is for agents that are all alike.
  if (!scenario.fleet().empty()) return std::nullopt;
  // The closed form knows nothing of waiting for a slot or for other senders.
  const proto::Link& link = scenario.link();
  const bool contended =
      SharesChannel(link) &&
      (TraitsOf(link).slotted || Swarm(scenario).groups() > 1 ||
       link.background_load() > 0 || link.relay_hops() > 0);
  if (scenario.schedule() == proto::Scenario::TOKEN_RING &&
      (contended || link.has_samples() || IntervalTicks(scenario) > 0 ||
       range.key == "broadcast.interval"))
    return std::nullopt;
  proto::Scenario changed = scenario;
  Section* section = &changed;
  const std::vector<KeyPart> parts = SplitKey(range.key).value();
  for (size_t i = 0; i + 1 < parts.size(); ++i) {
    if (parts[i].field->is_repeated()) return std::nullopt;
    section = section->GetReflection()->MutableMessage(section, parts[i].field);
  }
  const Field& field = *parts.back().field;
  if (range.key == "steps") return std::nullopt;
  const auto fits = [&](double value) {
    return SetValue(field, range.Text(value), *section).ok() &&
           TurnsFit(changed,
                    costs.charged_seconds / scenario.compute().slowdown(),
                    costs.hop_distance);
  };
  double inside = RuleOf(field).min();
  double outside = RuleOf(field).max();
  if (fits(inside) == fits(outside)) return std::nullopt;
  if (fits(outside)) std::swap(inside, outside);
  for (int halving = 0; halving < 120; ++halving) {
    const double middle = std::midpoint(inside, outside);
    (fits(middle) ? inside : outside) = middle;
  }
  return ParseNumericKey(range.key, range.Text(inside)).value();
}

}  // namespace pacswarm
