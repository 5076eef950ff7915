// The world's side of the protocol: on each Advance it scores the tick that has
// ended, moves on, and sends every agent its observations.
#ifndef PACSWARM_WORLD_WORLD_MACHINE_H_
#define PACSWARM_WORLD_WORLD_MACHINE_H_

#include <optional>
#include <string>
#include <vector>

#include "common/net/coordinator_client.h"
#include "world/scorer.h"
#include "world/truth.h"

namespace pacswarm {

class WorldMachine : public CoordinatorClient {
 public:
  explicit WorldMachine(Transport& transport) : CoordinatorClient(transport) {}

 private:
  absl::Status OnCoordinatorFrame(proto::Frame& frame) override;
  absl::Status OnOtherFrame(ConnectionId connection_id,
                            proto::Frame& frame) override;
  // Whether an agent is lost is for the coordinator to say.
  void OnOtherClose(ConnectionId /*connection_id*/,
                    const std::string& /*reason*/) override {}

  absl::Status SetUp(proto::WorldSetup& setup);
  absl::Status CheckAdvance(const proto::Advance& advance) const;
  absl::Status CheckAgent(const proto::Frame& frame) const;
  void Advance(proto::Advance& advance);
  void Remove(int agent);
  void Return(int agent);
  void SendObservations(int agent);
  void SendReport();

  proto::Scenario scenario_;
  std::optional<Swarm> swarm_;
  std::string run_key_;
  std::optional<Truth> truth_;
  std::optional<Sensing> sensing_;
  std::optional<Scorer> scorer_;
  std::vector<Decision> decisions_;        // Of one Advance.
  std::vector<ConnectionId> connections_;  // By agent.
  std::vector<bool> absent_;               // The same.
  double scoring_scale_ = 0;
  proto::Frame observations_;
  proto::Frame report_;
};

}  // namespace pacswarm

#endif  // PACSWARM_WORLD_WORLD_MACHINE_H_
