// Seeded faults at every state of the protocol, on the machines alone.
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "absl/strings/str_cat.h"
#include "agent/agent_machine.h"
#include "runtime/simulation.h"
#include "tests/runtime/faulty_network.h"
#include "tests/support/fake_clock.h"
#include "tests/support/scenarios.h"
#include "world/world_machine.h"

namespace pacswarm {
namespace {

using testing::HasSubstr;
using FrameFault = FaultyNetwork::FrameFault;

constexpr Duration kDeadline = std::chrono::seconds(10);
constexpr Duration kBeat = std::chrono::milliseconds(250);

enum class Fault {
  kNone,
  kKill,
  kStop,
  kPause,
  kCut,
  kDrop,
  kRepeat,
  kReorder
};
constexpr int kFaults = 8;

// Has agents leave where a degraded run's summary says that they did.
class RecordedDropouts : public ComputeModel {
 public:
  RecordedDropouts(const Scenario& scenario, const proto::Summary& summary)
      : usual_(MakeComputeModel(scenario)), summary_(summary) {}
  absl::Status Charge(TurnRecord& turn) override {
    return usual_->Charge(turn);
  }
  bool HasLeft(const TurnRecord& turn) override {
    return LeftBefore(summary_, turn);
  }
  bool HasReturned(int agent, int tick) override {
    return ReturnedAt(summary_, agent, tick);
  }

 private:
  std::unique_ptr<ComputeModel> usual_;
  const proto::Summary& summary_;
};

// Node 0 is the coordinator, node 1 the world, and the rest are agents.
class FaultyRun {
 public:
  FaultyRun(const Scenario& scenario, uint64_t seed, double datagram_loss)
      : network_(seed, datagram_loss, kDeadline),
        compute_model_(MakeComputeModel(scenario)),
        coordinator_(
            {scenario, network_.AddNode(), clock_, *compute_model_, observer_},
            {.deadline = kDeadline,
             .wait = kDeadline,
             .secret = "s",
             .run_key = "k"}),
        world_(network_.AddNode()) {
    node(0).Attach(coordinator_);
    Join(node(1), world_, -1);
    for (int id = 0; id < scenario.swarm().size(); ++id) StartAgent(id);
  }

  // Returns the number of its node.
  int StartAgent(int id) {
    FaultyNetwork::Node& added = network_.AddNode();
    Join(added, agents_.emplace_back(added, added, stopwatch_), id);
    return network_.nodes().size() - 1;
  }

  FaultyNetwork& network() { return network_; }
  FaultyNetwork::Node& node(int number) { return network_.nodes()[number]; }
  const proto::Summary& summary() const { return coordinator_.summary(); }

  // Until every process has ended, or is stopped for good. Gives the time
  // taken.
  Duration Finish() {
    Duration time(0);
    const auto active = [](const FaultyNetwork::Node& node) {
      return node.running() && !node.stalled();
    };
    while (time < 10 * kDeadline &&
           (time < kDeadline / 2 ||
            std::ranges::any_of(network_.nodes(), active))) {
      if (network_.Deliver(FrameFault::kNone)) continue;
      network_.Elapse(kBeat);
      time += kBeat;
    }
    return time;
  }

 private:
  void Join(FaultyNetwork::Node& at, CoordinatorClient& client, int id) {
    at.Attach(client);
    proto::Hello hello;
    hello.set_role(id < 0 ? proto::Hello::WORLD : proto::Hello::AGENT);
    if (id >= 0) hello.set_id(id);
    hello.set_secret("s");
    hello.set_processors(2);
    *hello.mutable_address() = at.address();
    client.Join(at.Connect(node(0).address()), hello);
  }

  FaultyNetwork network_;
  FakeClock clock_;
  Stopwatch stopwatch_{clock_};
  RunObserver observer_;
  std::unique_ptr<ComputeModel> compute_model_;
  CoordinatorMachine coordinator_;
  WorldMachine world_;
  std::deque<AgentMachine> agents_;
};

void Inject(Fault fault, FaultyRun& swarm, int victim) {
  FaultyNetwork::Node& node = swarm.node(victim);
  if (fault == Fault::kKill) node.Kill();
  if (fault == Fault::kStop) node.Stall(kForever);
  if (fault == Fault::kPause) node.Stall(kDeadline / 4);
  if (fault == Fault::kCut) node.CutOff();
  if (fault == Fault::kDrop) swarm.network().Deliver(FrameFault::kDrop);
  if (fault == Fault::kRepeat) swarm.network().Deliver(FrameFault::kRepeat);
  if (fault == Fault::kReorder) swarm.network().Deliver(FrameFault::kHoldBack);
}

void CheckEnding(const Scenario& scenario, Fault fault, int victim,
                 FaultyRun& swarm) {
  const bool fatal =
      fault == Fault::kKill || fault == Fault::kStop || fault == Fault::kCut;
  const std::string name = victim == 0   ? "coordinator"
                           : victim == 1 ? "the world"
                           : victim - 2 == scenario.swarm().vehicles()
                               ? "the station"
                               : absl::StrCat("agent ", victim - 2);
  if (fatal && victim == 0) {
    for (int number = 1; number < scenario.swarm().size() + 2; ++number) {
      const absl::Status& outcome = *swarm.node(number).machine().outcome();
      if (!outcome.ok()) EXPECT_THAT(outcome.ToString(), HasSubstr(name));
    }
    return;
  }
  const proto::Summary& summary = swarm.summary();
  if (fault == Fault::kNone || fault == Fault::kPause) {
    EXPECT_EQ(summary.status(), "complete") << summary.cause();
  }
  if (summary.status() == "failed") {
    EXPECT_THAT(summary.cause(),
                testing::ContainsRegex(
                    fatal ? name : "agents? [0-9]|the world|the station"));
    return;
  }
  for (const auto& dropped : summary.dropped_agents()) {
    if (fatal) EXPECT_THAT(dropped.cause(), testing::StartsWith(name));
  }
  RunObserver nobody;
  RecordedDropouts dropouts(scenario, summary);
  EXPECT_EQ(summary.digest(),
            Simulation(scenario, nobody, {.compute_model = &dropouts})
                .Run()
                .digest());
}

TEST(FaultSchedules, EachEndsWithTheRightDigestOrANamedFailure) {
  std::vector<Scenario> scenarios;
  for (const char* loss : {"on_agent_loss=fail", "on_agent_loss=continue"}) {
    for (const char* schedule : {"schedule=token_ring", "schedule=free"}) {
      scenarios.push_back(
          ScenarioWith({loss, schedule, "steps=3", "agents.groups=2",
                        "targets.count=7", "start_cube=2", "compute.fixed=4ms",
                        "link={latency: 12ms, jitter: 10ms, loss: 0.1}"}));
    }
  }
  scenarios.push_back(
      ScenarioWith({"on_agent_loss=continue", "steps=3", "agents.per_group=3",
                    "targets.count=7", "station.position=[0, 0, 0]",
                    "filter.fusion=measurements", "sensor.cue_sigma=1"}));
  // Three at once on one channel, with a processor too few.
  scenarios.push_back(
      ScenarioWith({"on_agent_loss=continue", "steps=3", "agents.per_group=3",
                    "schedule=free", "compute.fixed=1ms", "link.preset=wifi"}));
  std::map<std::string, int> statuses;
  std::set<std::pair<Fault, int>> states;
  for (int seed = 0; seed < 4000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(absl::StrCat("seed ", seed));
    RandomStream random(seed, Purpose::kLinkRange);
    const Scenario& scenario = scenarios[random.Index(scenarios.size())];
    const auto fault = static_cast<Fault>(seed % kFaults);
    const int victim = random.Index(scenario.swarm().size() + 2);
    FaultyRun swarm(scenario, seed, random.Index(3) / 2.0);
    // Half of the faults strike during the handshake.
    for (int frames = random.Index(random.Index(2) == 0 ? 32 : 170); frames > 0;
         --frames) {
      swarm.network().Deliver(FrameFault::kNone);
    }
    // A tick's end is one frame in dozens, so some faults wait for it.
    while (seed / kFaults % 20 == 0 &&
           swarm.network().last_kind() != proto::Frame::kAdvance &&
           swarm.network().Deliver(FrameFault::kNone)) {
    }
    states.emplace(fault, swarm.network().last_kind());
    Inject(fault, swarm, victim);
    // Two deadlines pass where a client first waits to be admitted.
    ASSERT_LE(swarm.Finish(), 2 * kDeadline + 2 * kBeat) << "it hangs";
    CheckEnding(scenario, fault, victim, swarm);
    ++statuses[swarm.summary().status()];
  }
  for (const char* status : {"complete", "degraded", "failed"}) {
    EXPECT_GT(statuses[status], 100) << status;
  }
  // Every fault has followed every kind of frame that a quick, sound run sends.
  for (int fault = 0; fault < kFaults; ++fault) {
    for (int kind = proto::Frame::kHello; kind <= proto::Frame::kReport;
         ++kind) {
      if (kind == proto::Frame::kPing || kind == proto::Frame::kPong) continue;
      EXPECT_TRUE(states.contains({static_cast<Fault>(fault), kind}))
          << "fault " << fault << " after frame " << kind;
    }
  }
}

// Agents are killed and started again, some several times, and some
// before their last process has taken its place.
TEST(FaultSchedules, ARunWhoseAgentsRejoinRepeatsFromItsRecord) {
  std::vector<Scenario> scenarios;
  for (const char* schedule : {"schedule=token_ring", "schedule=free"}) {
    for (const char* more :
         {"link={latency: 12ms, jitter: 10ms, loss: 0.1}", "link.preset=wifi",
          "agents.absent=[{agent: 1, start: 200ms, duration: 300ms}]",
          "station.link.latency=150ms"}) {
      scenarios.push_back(ScenarioWith(
          {"on_agent_loss=continue", schedule, "steps=12", "start_cube=2",
           "planner.seesaw_iterations=1", "compute.fixed=4ms",
           "fleet=[{name: a, count: 2}, {name: b, sensor: {kind: position}}]",
           "station.position=[0, 0, 0]", "filter.fusion=measurements",
           "sensor={cue_sigma: 1, delay: 100ms}", more}));
    }
  }
  std::map<int, int> returns;
  for (int seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(absl::StrCat("seed ", seed));
    RandomStream random(seed, Purpose::kLinkRange);
    const Scenario& scenario = scenarios[seed % scenarios.size()];
    FaultyRun swarm(scenario, seed, random.Index(3) / 2.0);
    const auto deliver = [&](int most) {
      for (int frames = random.Index(most); frames > 0; --frames)
        swarm.network().Deliver(FrameFault::kNone);
    };
    // One that never joined is simply awaited.
    while (swarm.network().last_kind() != proto::Frame::kWorldSetup)
      swarm.network().Deliver(FrameFault::kNone);
    std::array nodes = {2, 3, 4, 5};
    for (int round = 0; round < 3; ++round) {
      deliver(70);
      // Agent 0 stays, or the run would have to end.
      const int id = 1 + random.Index(3);
      swarm.node(nodes[id]).Kill();
      deliver(20);
      nodes[id] = swarm.StartAgent(id);
    }
    ASSERT_LE(swarm.Finish(), 2 * kDeadline + 2 * kBeat) << "it hangs";
    ASSERT_NE(swarm.summary().status(), "failed") << swarm.summary().cause();
    CheckEnding(scenario, Fault::kDrop, 2, swarm);
    for (const auto& dropped : swarm.summary().dropped_agents())
      returns[dropped.agent()] += dropped.has_returned_tick() ? 1 : 0;
  }
  for (const int id : {1, 2, 3}) EXPECT_GT(returns[id], 100) << id;
}

}  // namespace
}  // namespace pacswarm
