// The tuned turn against the paper's formulas written plainly. Both are fed the
// same recorded turns, and timed from sensing to deciding, as a run times them.
#include <benchmark/benchmark.h>

#include "agent/make_agent.h"
#include "tests/oracle/plain_agent.h"

namespace pacswarm {
namespace {

proto::Scenario KeysOf(const benchmark::State& state) {
  proto::Scenario scenario;
  scenario.set_steps(40);
  scenario.mutable_agents()->set_per_group(state.range(0));
  scenario.mutable_targets()->set_count(state.range(1));
  return scenario;
}

// `play` gives the time of all turns. What is reported is the mean turn.
template <typename Play>
void TimeTurns(benchmark::State& state, Play play) {
  const proto::Scenario scenario = KeysOf(state);
  const Workload workload = RecordWorkload(scenario);
  Stopwatch stopwatch(SystemClock());
  while (state.KeepRunningBatch(workload.turns.size())) {
    state.SetIterationTime(ToSeconds(play(scenario, workload, stopwatch)));
  }
}

void TunedTurn(benchmark::State& state) {
  TimeTurns(state, [](const proto::Scenario& scenario, const Workload& workload,
                      Stopwatch& stopwatch) {
    const auto agent = MakeAgent(Swarm(scenario), 0, stopwatch).value();
    proto::TurnDone done;
    Duration time(0);
    for (const TurnInput& input : workload.turns) {
      agent->TakeTurn(input.turn, input.observations, input.heard, done)
          .IgnoreError();
      time += Duration(done.cpu_ns());
    }
    return time;
  });
}

void PlainTurn(benchmark::State& state) {
  TimeTurns(state, [](const proto::Scenario& scenario, const Workload& workload,
                      Stopwatch& stopwatch) {
    PlainAgent agent(scenario);
    Duration time(0);
    for (const TurnInput& input : workload.turns) {
      stopwatch.Start();
      benchmark::DoNotOptimize(agent.TakeTurn(input));
      time += stopwatch.Stop().cpu;
    }
    return time;
  });
}

// Agents, then targets.
BENCHMARK(TunedTurn)->Args({5, 5})->Args({25, 2})->UseManualTime();
BENCHMARK(PlainTurn)->Args({5, 5})->Args({25, 2})->UseManualTime();

}  // namespace
}  // namespace pacswarm
