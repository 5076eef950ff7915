// The real path between the agents of a group. It may lose, repeat or reorder
// broadcasts: the token says which count, and the coordinator has copies.
#ifndef PACSWARM_AGENT_MESSAGES_PEER_LINK_H_
#define PACSWARM_AGENT_MESSAGES_PEER_LINK_H_

#include <cstdint>
#include <vector>

#include "proto/wire.pb.h"

namespace pacswarm {

class PeerLink {
 public:
  virtual ~PeerLink() = default;

  // In one process, the broadcasts that the coming turn hears, which need no
  // check. Null where there is a real wire.
  virtual std::vector<const proto::Broadcast*>* handed_over() {
    return nullptr;
  }
  virtual void Open(const proto::AgentSetup& setup) = 0;
  virtual void Send(const proto::Broadcast& broadcast) = 0;
  // Follows the turn's answer. Send may leave to it the peers that are not
  // next.
  virtual void FinishSending() {}
  // Takes in whatever has arrived.
  virtual void Collect() = 0;
  // Null if it has not arrived. Valid until the agent's machine returns.
  virtual const proto::Broadcast* Find(int sender, int64_t sequence) = 0;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_MESSAGES_PEER_LINK_H_
