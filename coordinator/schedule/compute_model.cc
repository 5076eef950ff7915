#include "coordinator/schedule/compute_model.h"

#include <algorithm>

#include "common/base/random.h"

namespace pacswarm {
namespace {

Duration Slowed(Duration time, const proto::Compute& compute) {
  return FromSeconds(ToSeconds(time) * compute.slowdown());
}

class ScenarioComputeModel : public ComputeModel {
 public:
  explicit ScenarioComputeModel(const Scenario& scenario)
      : scenario_(scenario) {}

  absl::Status Charge(TurnRecord& turn) override {
    turn.charged = Slowed(BaseTime(turn), scenario_.options.compute());
    return absl::OkStatus();
  }

 private:
  Duration BaseTime(const TurnRecord& turn) const {
    const proto::Compute& compute = scenario_.options.compute();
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
  const proto::Compute& compute = scenario.options.compute();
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

std::unique_ptr<ComputeModel> MakeComputeModel(const Scenario& scenario) {
  return std::make_unique<ScenarioComputeModel>(scenario);
}

}  // namespace pacswarm
