// The path between agents in one process.
#ifndef PACSWARM_RUNTIME_IN_PROCESS_PEER_LINK_H_
#define PACSWARM_RUNTIME_IN_PROCESS_PEER_LINK_H_

#include <vector>

#include "agent/messages/peer_link.h"

namespace pacswarm {

// Nothing is sent or copied. The agent whose turn it is reads the coordinator's
// copies of the broadcasts that it hears.
class InProcessPeerLink : public PeerLink {
 public:
  std::vector<const proto::Broadcast*>* handed_over() override {
    return &heard_;
  }

  void Open(const proto::AgentSetup& /*setup*/) override {}
  void Send(const proto::Broadcast& /*broadcast*/) override {}
  void Collect() override {}
  const proto::Broadcast* Find(int /*sender*/, int64_t /*sequence*/) override {
    return nullptr;
  }

 private:
  std::vector<const proto::Broadcast*> heard_;
};

}  // namespace pacswarm

#endif  // PACSWARM_RUNTIME_IN_PROCESS_PEER_LINK_H_
