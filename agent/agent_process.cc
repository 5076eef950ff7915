#include "agent/agent_process.h"

#include <algorithm>
#include <climits>
#include <utility>

#include "agent/agent_machine.h"
#include "agent/python_host.h"
#include "common/base/status.h"
#include "common/net/datagrams.h"
#include "common/net/host.h"
#include "common/net/udp_socket.h"

namespace pacswarm {
namespace {

class UdpPeerLink : public PeerLink {
 public:
  UdpPeerLink(UdpSocket socket, std::string coordinator_host)
      : socket_(std::move(socket)),
        coordinator_host_(std::move(coordinator_host)) {}

  void Open(const proto::AgentSetup& setup) override {
    std::vector<int> senders;
    for (const proto::AgentSetup::Peer& peer : setup.peers()) {
      if (!peer.has_address()) continue;
      proto::Address address = peer.address();
      if (address.host().empty()) address.set_host(coordinator_host_);
      socket_.AddDestination(address);
      senders.push_back(peer.id());
    }
    // In a ring, the others' datagrams can leave while the token moves on.
    const bool ring =
        setup.scenario().schedule() == proto::Scenario::TOKEN_RING;
    urgent_peers_ = std::min(socket_.destinations(), ring ? 1 : INT_MAX);
    reassembler_ = Reassembler(senders);
    if (!senders.empty()) authenticator_.emplace(setup.run_key());
  }

  void Send(const proto::Broadcast& broadcast) override {
    if (!authenticator_) return;
    CutIntoDatagrams(broadcast, *authenticator_, datagrams_);
    socket_.Send(datagrams_, 0, urgent_peers_);
  }

  void FinishSending() override {
    socket_.Send(datagrams_, urgent_peers_, socket_.destinations());
    datagrams_.clear();
  }

  void Collect() override {
    socket_.Receive([this](std::string_view datagram) {
      if (authenticator_ && authenticator_->Remove(datagram))
        reassembler_.Add(datagram);
    });
  }

  const proto::Broadcast* Find(int sender, int64_t sequence) override {
    return reassembler_.Find(sender, sequence);
  }

 private:
  UdpSocket socket_;
  std::string coordinator_host_;
  std::optional<DatagramAuthenticator>
      authenticator_;  // If any peer takes datagrams.
  Reassembler reassembler_{{}};
  int urgent_peers_ = 0;
  std::vector<std::string> datagrams_;
};

}  // namespace

absl::Status RunAgentProcess(const JoinOptions& options,
                             std::optional<int> id) {
  ASSIGN_OR_RETURN(const JoinedNetwork joining, ReachCoordinator(options));
  ASSIGN_OR_RETURN(UdpSocket socket, UdpSocket::Bind(joining.bind));
  proto::Hello hello = joining.Hello(socket.port());
  if (id) hello.set_id(*id);
  if (PythonHost::current == nullptr) {
    hello.add_features(proto::Hello::RESTARTS_IN_PYTHON);
  }
  UdpPeerLink peers(std::move(socket), joining.coordinator.remote_host);
  Stopwatch stopwatch(SystemClock());
  AgentMachine agent(*joining.network, peers, stopwatch);
  agent.Join(joining.coordinator.connection_id, hello);
  return joining.network->Run(agent);
}

}  // namespace pacswarm
