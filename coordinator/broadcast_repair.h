// Gets the broadcasts that the model delivered to the agent whose turn it is:
// by name where they went as datagrams, whole where they did not or could not.
#ifndef PACSWARM_COORDINATOR_BROADCAST_REPAIR_H_
#define PACSWARM_COORDINATOR_BROADCAST_REPAIR_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "common/model/swarm.h"
#include "coordinator/radio/message.h"
#include "proto/wire.pb.h"

namespace pacswarm {

class BroadcastRepair {
 public:
  // After this many of a sender's broadcasts in a row have failed to reach a
  // receiver, UDP between them is taken to be blocked.
  static constexpr int kBlockedAfter = 16;

  // `datagrams` says for each agent whether it sends and takes them.
  BroadcastRepair(const Swarm& swarm, const std::vector<bool>& datagrams);

  // For an agent in a new process. Its peers have the address of the old one,
  // and may hold a datagram from a turn that the old one never finished.
  void UseTcpFor(int agent);

  // `turns_taken` is by agent.
  void Pack(int agent, const std::vector<MessagePtr>& heard,
            const std::vector<int64_t>& turns_taken, proto::Turn& turn);
  // Answers the one Fetch that a turn may make. Its messages must still be
  // held.
  absl::Status Repair(int agent, const proto::Fetch& fetch,
                      proto::Fetched& fetched);

  int64_t repaired() const { return repaired_; }
  int blocked_pairs() const { return blocked_pairs_; }
  // "from agent 1 to agent 0".
  const std::string& first_blocked() const { return first_blocked_; }

 private:
  struct Named {
    const Message* message;
    int misses_before;
  };

  int& Misses(int agent, int sender) {
    return misses_[agent * senders_[agent].size +
                   senders_[agent].IndexOf(sender)];
  }

  std::vector<IdRange> senders_;           // By receiver.
  std::vector<int> misses_;                // By receiver, then sender's index.
  std::vector<std::vector<Named>> named_;  // By receiver, in its last turn.
  int64_t repaired_ = 0;
  int blocked_pairs_ = 0;
  std::string first_blocked_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_BROADCAST_REPAIR_H_
