#include "tests/oracle/workload.h"

#include "agent/make_agent.h"
#include "world/sensing.h"

namespace pacswarm {

Workload RecordWorkload(const proto::Scenario& scenario) {
  const int size = scenario.agents().per_group();
  const int laps = scenario.planner().seesaw_iterations();
  Stopwatch stopwatch(SystemClock());
  Truth truth(Swarm(scenario), {});
  Sensing sensing{Swarm(scenario)};
  std::vector<std::unique_ptr<Agent>> agents(size);
  for (int id = 0; id < size; ++id)
    agents[id] = MakeAgent(Swarm(scenario), id, stopwatch).value();
  std::vector<TurnInput> inputs(size);
  RandomStream random(scenario.seed(), Purpose::kLinkLoss);
  Workload workload;
  for (int tick = 0; tick < scenario.steps(); ++tick, truth.Step()) {
    for (int index = 0; index < laps * size; ++index) {
      const int id = index % size;
      TurnInput& input = inputs[id];
      input.turn.set_tick(tick);
      input.turn.set_time_ns(tick * scenario.period());
      input.turn.set_turn(index / size);
      input.turn.set_sequence(tick * laps + index / size);
      sensing.Observe(truth, id, input.observations);
      proto::TurnDone done;
      agents[id]
          ->TakeTurn(input.turn, input.observations, input.heard, done)
          .IgnoreError();
      truth.Steer(id, {done.heading(), done.climb()});
      if (id == 0) workload.turns.push_back(input);
      input.heard.clear();
      workload.broadcasts.push_back(done.broadcast());
      for (int peer = 0; peer < size; ++peer) {
        if (peer != id && random.Uniform() >= scenario.link().loss()) {
          inputs[peer].heard.push_back(&workload.broadcasts.back());
        }
      }
    }
  }
  return workload;
}

}  // namespace pacswarm
