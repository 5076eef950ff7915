#include "coordinator/schedule/compute_model.h"

#include <algorithm>

#include "common/base/random.h"

namespace pacswarm {
namespace {

Duration Slowed(Duration time, const proto::Compute& compute) {
  return FromSeconds(ToSeconds(time) * compute.slowdown());
}

Duration LeastChargeOn(const proto::Compute& compute,
                       const Scenario& scenario) {
  if (compute.mode() == proto::Compute::MEASURED) {
    return std::max(Slowed(Duration(compute.burn()), compute), Duration(1));
  }
  if (compute.mode() == proto::Compute::FIXED)
    return Slowed(Duration(compute.fixed()), compute);
  Duration least = std::ranges::min(scenario.samples->first);
  for (const Duration time : scenario.samples->later)
    least = std::min(least, time);
  return Slowed(least, compute);
}

class ScenarioComputeModel : public ComputeModel {
 public:
  explicit ScenarioComputeModel(const Scenario& scenario)
      : scenario_(scenario) {
    const Swarm swarm = scenario.swarm();
    for (int id = 0; id < swarm.vehicles(); ++id)
      computers_.push_back(&swarm[id].compute());
  }

  absl::Status Charge(TurnRecord& turn) override {
    turn.charged = Slowed(BaseTime(turn), *computers_[turn.agent]);
    return absl::OkStatus();
  }

 private:
  Duration BaseTime(const TurnRecord& turn) const {
    const proto::Compute& compute = *computers_[turn.agent];
    if (compute.mode() == proto::Compute::MEASURED) return turn.cpu;
    if (compute.mode() == proto::Compute::FIXED) {
      return Duration(compute.fixed());
    }
    const TurnSamples& samples = *scenario_.samples;
    const std::vector<Duration>& pool =
        turn.turn == 0 || samples.later.empty() ? samples.first : samples.later;
    RandomStream random(scenario_.options.seed(), Purpose::kCompute, turn.agent,
                        turn.tick, turn.turn);
    return pool[random.Index(pool.size())];
  }

  const Scenario& scenario_;
  std::vector<const proto::Compute*> computers_;  // By vehicle.
};

}  // namespace

bool LeftBefore(const proto::Summary& summary, const TurnRecord& turn) {
  return std::ranges::any_of(summary.dropped_agents(), [&](const auto& left) {
    return left.agent() == turn.agent && left.turns() == turn.sequence;
  });
}

Duration LeastCharge(const Scenario& scenario) {
  if (scenario.options.schedule() == proto::Scenario::TOKEN_RING)
    return Duration(0);
  const Swarm swarm = scenario.swarm();
  Duration least = Duration::max();
  for (const Swarm::Type& type : swarm.types())
    least = std::min(least, LeastChargeOn(type.keys->compute(), scenario));
  return least;
}

std::unique_ptr<ComputeModel> MakeComputeModel(const Scenario& scenario) {
  return std::make_unique<ScenarioComputeModel>(scenario);
}

}  // namespace pacswarm
