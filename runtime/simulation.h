// A whole run in the calling thread: the coordinator, the world and the agents,
// wired directly together. The command line and studies drive it, and so can
// any other program.
//
// It gives the digest that separate processes give. Simulations in different
// threads share nothing. A fault of the run does not throw or abort: it ends
// the run, and the summary's status and cause say how.
#ifndef PACSWARM_RUNTIME_SIMULATION_H_
#define PACSWARM_RUNTIME_SIMULATION_H_

#include <atomic>
#include <deque>
#include <memory>

#include "agent/agent_machine.h"
#include "agent/methods.h"
#include "coordinator/coordinator_machine.h"
#include "runtime/in_process_peer_link.h"
#include "runtime/in_process_transport.h"
#include "world/world_machine.h"

namespace pacswarm {

// Refuses a scenario that needs real processes or a real network.
absl::Status CheckRunsInProcess(const proto::Scenario& scenario);

struct SimulationOptions {
  // Where each agent's planner and filter come from.
  Methods methods = {};
  // Virtual seconds a wall second; 0 for as fast as possible.
  double pace = 0;
  // Charges as the scenario says, unless given.
  ComputeModel* compute_model = nullptr;
  // Interrupts the run when it turns true, also in the middle of a tick.
  const std::atomic<bool>* stop = nullptr;
};

class Simulation {
 public:
  // `scenario` must have passed CheckRunsInProcess. It, `observer`, and what
  // `options` points to must outlive the simulation.
  Simulation(const Scenario& scenario, RunObserver& observer,
             const SimulationOptions& options = {});

  // Runs one more tick. False once the run has ended.
  bool Step();
  // Runs to the end.
  const proto::Summary& Run();
  // Ends the run between two steps: Cancelled for an interruption.
  void Abort(const absl::Status& cause);

  // Final once the run has ended.
  const proto::Summary& summary() const { return coordinator_.summary(); }

 private:
  void Join(InProcessTransport::Port& port, CoordinatorClient& client,
            proto::Hello hello);

  const std::atomic<bool>* stop_;
  std::unique_ptr<ComputeModel> own_compute_model_;
  InProcessTransport network_;
  InProcessTransport::Port& coordinator_port_ = network_.AddPort();
  InProcessTransport::Port& world_port_ = network_.AddPort();
  InProcessPeerLink peer_link_;
  CoordinatorMachine coordinator_;
  WorldMachine world_{world_port_};
  Stopwatch stopwatch_{SystemClock()};
  std::deque<AgentMachine> agents_;
};

}  // namespace pacswarm

#endif  // PACSWARM_RUNTIME_SIMULATION_H_
