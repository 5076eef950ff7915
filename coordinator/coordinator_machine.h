// The coordinator's side of the protocol: it gathers the clients, sets them up,
// hands over to the TickDriver, and decides what each fault means for the run.
#ifndef PACSWARM_COORDINATOR_COORDINATOR_MACHINE_H_
#define PACSWARM_COORDINATOR_COORDINATOR_MACHINE_H_

#include <string>
#include <vector>

#include "common/net/machine.h"
#include "coordinator/client_registry.h"
#include "coordinator/tick_driver.h"

namespace pacswarm {

// How agents' broadcasts really travel.
enum class Peers { kUdp, kTcp, kInProcess };

struct CoordinatorOptions {
  Peers peers = Peers::kUdp;
  // Virtual seconds a wall second; 0 for as fast as possible.
  double pace = 0;
  // For a client's silence, and for all clients to join. Zero is none.
  Duration deadline = std::chrono::seconds(10);
  Duration wait = std::chrono::minutes(10);
  // Whether to say who is still awaited.
  bool announce = false;
  // What a Hello must hold, unless empty.
  std::string secret;
  // Given to the clients, to know each other by.
  std::string run_key;
};

class CoordinatorMachine : public Machine {
 public:
  CoordinatorMachine(const RunContext& context, CoordinatorOptions options);

  void OnFrame(ConnectionId connection_id, proto::Frame& frame) override;
  void OnClose(ConnectionId connection_id, const std::string& reason) override;
  void OnElapsed(Duration elapsed) override;
  void Abort(const absl::Status& cause) override { End(cause); }

  // How many ticks have ended.
  int tick() const { return driver_.tick(); }
  // Final once the machine has an outcome.
  const proto::Summary& summary() const { return summary_; }

 private:
  enum class Stage { kJoining, kWorldSetup, kAgentSetup, kRunning };

  void OnNewConnection(ConnectionId connection_id, proto::Frame& frame);
  void NoteRefusal(ConnectionId connection_id, const std::string& reason);
  absl::Status OnAnswer(ClientRegistry::Entry& client, proto::Frame& frame);
  absl::Status SetUpAgents();
  absl::Status StartIfReady();
  absl::Status OnClientFailure(ClientRegistry::Entry& client,
                               const std::string& what);
  absl::Status WatchJoining(Duration elapsed);
  // Ends the run if `status` is an error, or the last tick is done.
  void EndIfDone(const absl::Status& status);
  void End(absl::Status outcome);
  proto::Summary Summarize(const absl::Status& outcome) const;

  const RunContext context_;
  const CoordinatorOptions options_;
  const Swarm swarm_ = context_.scenario.swarm();
  ClientRegistry clients_;
  const Setups setups_;
  TickDriver driver_;
  Stage stage_ = Stage::kJoining;
  Duration waited_{0};
  Duration since_announcement_{0};
  std::string announced_;
  int refusals_ = 0;
  int unready_ = 0;
  proto::Report first_report_;
  struct Loss {
    const ClientRegistry::Entry* agent;
    int tick;
    int64_t turns;
    std::string cause;
  };
  std::vector<Loss> losses_;
  proto::Summary summary_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_COORDINATOR_MACHINE_H_
