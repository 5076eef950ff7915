#include "agent/pac.h"

#include <gtest/gtest.h>

#include <cstdlib>

#include "agent/make_agent.h"
#include "tests/oracle/plain_agent.h"
#include "tests/support/scenarios.h"

namespace {
int64_t allocations = 0;
}  // namespace

// The linker sends the product's calls of operator new and malloc here.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
void* __real__Znwm(size_t size);
void* __real_malloc(size_t size);
void* __wrap__Znwm(size_t size) {
  ++allocations;
  return __real__Znwm(size);
}
void* __wrap_malloc(size_t size) {
  ++allocations;
  return __real_malloc(size);
}
}
// NOLINTEND(readability-identifier-naming)

namespace pacswarm {
namespace {

TEST(Pac, EqualsThePapersFormulasWrittenPlainly) {
  // A lossy link brings in silent peers and stale information.
  const proto::Scenario scenario =
      ScenarioWith({"steps=150", "agents.per_group=4", "targets.count=3",
                    "link.loss=0.5", "sensor.azimuth_sigma=0.02"})
          .options;
  const Workload workload = RecordWorkload(scenario);
  Stopwatch stopwatch(SystemClock());
  const auto tuned = MakeAgent(Swarm(scenario), 0, stopwatch).value();
  PlainAgent plain(scenario);
  proto::TurnDone done;
  for (const TurnInput& input : workload.turns) {
    ASSERT_TRUE(
        tuned->TakeTurn(input.turn, input.observations, input.heard, done)
            .ok());
    const Decision expected = plain.TakeTurn(input);
    ASSERT_NEAR(WrapAngle(done.heading() - expected.heading), 0, 1e-7);
    ASSERT_NEAR(done.climb(), expected.climb, 1e-7);
    plain.set_decision({done.heading(), done.climb()});
    for (int target = 0; target < 3; ++target) {
      const Track& track = tuned->beliefs().tracks[target];
      ASSERT_EQ(track.held, plain.track(target).has_value());
      if (!track.held) continue;
      ASSERT_TRUE(track.now.mean.isApprox(plain.track(target)->mean, 1e-8));
      ASSERT_TRUE(
          track.now.covariance.isApprox(plain.track(target)->covariance, 1e-8));
    }
  }
}

// Tells the allocations so far as the time in nanoseconds, so that a turn's
// wall time is the allocations made in it.
class AllocationClock : public Clock {
 public:
  Duration Wall() override { return Duration(allocations); }
  Duration Cpu() override { return Wall(); }
};

TEST(Pac, AllocatesNothingInATurn) {
  for (const std::vector<std::string>& method :
       {std::vector<std::string>{"planner.kind=gradient"},
        {"planner.min_separation=1", "planner.standoff=0.5"},
        {"planner.kind=pursuit"},
        {"planner.kind=lookahead",
         "sensor={kind: camera, field_of_view: 1, cue_sigma: 1}",
         "filter.fusion=measurements", "agents.vehicle=multirotor",
         "planner.standoff=1"},
        {"planner.kind=lookahead",
         "agents={vehicle: fixed_wing, turn_radius: 1}",
         "planner.min_separation=1"},
        {"planner.kind=lookahead", "filter.kind=converted",
         "filter.fusion=covariance_intersection", "planner.min_separation=1",
         "planner.standoff=0.5"}}) {
    proto::Scenario scenario = ScenarioWith(method).options;
    scenario.set_steps(30);
    scenario.mutable_agents()->set_per_group(5);
    scenario.mutable_targets()->set_count(5);
    const Workload workload = RecordWorkload(scenario);
    AllocationClock clock;
    Stopwatch stopwatch(clock);
    const Duration before = clock.Wall();
    const auto pac = MakeAgent(Swarm(scenario), 0, stopwatch).value();
    ASSERT_GT(clock.Wall(), before) << "allocations are not being counted";
    proto::TurnDone done;
    // Nothing says beforehand whether a planner gives intents.
    done.mutable_broadcast()->mutable_intent()->mutable_offset()->Reserve(3);
    for (const TurnInput& input : workload.turns) {
      ASSERT_TRUE(
          pac->TakeTurn(input.turn, input.observations, input.heard, done)
              .ok());
      ASSERT_EQ(done.wall_ns(), 0) << method[0];
    }
  }
}

}  // namespace
}  // namespace pacswarm
