// A simulated network for the three machines, in which one seed decides the
// order of everything, and what goes wrong.
#ifndef PACSWARM_TESTS_RUNTIME_FAULTY_NETWORK_H_
#define PACSWARM_TESTS_RUNTIME_FAULTY_NETWORK_H_

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "agent/messages/peer_link.h"
#include "common/base/random.h"
#include "common/net/datagrams.h"
#include "common/net/machine.h"

namespace pacswarm {

class FaultyNetwork {
 public:
  // A process: a transport, and a peer link whose datagrams are dropped,
  // repeated and reordered.
  class Node : public Transport, public PeerLink {
   public:
    Node(FaultyNetwork& network, int number)
        : network_(network), number_(number) {}

    void Attach(Machine& machine) { machine_ = &machine; }
    const Machine& machine() const { return *machine_; }
    proto::Address address() const;

    // Its connections close.
    void Kill();
    // It does nothing for this long.
    void Stall(Duration time) { stalled_for_ = time; }
    // It runs on, but nothing passes to or from it.
    void CutOff() { cut_off_ = true; }
    bool running() const { return !killed_ && !machine_->outcome(); }
    bool stalled() const { return stalled_for_ > Duration(0); }

    void Send(ConnectionId connection_id, proto::Frame& frame) override;
    ConnectionId Connect(const proto::Address& address) override;
    void Close(ConnectionId connection_id) override;
    void Admit(ConnectionId connection_id) override;
    std::string Remote(ConnectionId /*connection_id*/) override {
      return "a node";
    }
    void WakeIn(Duration /*delay*/) override {}

    void Open(const proto::AgentSetup& setup) override;
    void Send(const proto::Broadcast& broadcast) override;
    void Collect() override;
    const proto::Broadcast* Find(int sender, int64_t sequence) override {
      return reassembler_.Find(sender, sequence);
    }

   private:
    friend FaultyNetwork;

    FaultyNetwork& network_;
    int number_;
    Machine* machine_ = nullptr;
    bool killed_ = false;
    bool cut_off_ = false;
    Duration stalled_for_{0};
    std::vector<int> peers_;  // Node numbers.
    std::vector<std::string> datagrams_;
    Reassembler reassembler_{{}};
  };

  // TCP does none of these, but a faulty client might.
  enum class FrameFault { kNone, kDrop, kRepeat, kHoldBack };

  // `deadline` is that on a connection which has not been admitted.
  FaultyNetwork(uint64_t seed, double datagram_loss, Duration deadline);

  Node& AddNode() { return nodes_.emplace_back(*this, nodes_.size()); }
  std::deque<Node>& nodes() { return nodes_; }

  // Delivers one frame from any connection; false if none can be.
  bool Deliver(FrameFault fault);
  void Elapse(Duration time);
  // The kind of the last frame delivered.
  int last_kind() const { return last_kind_; }

 private:
  // The two ends of a connection are the connections 2n and 2n + 1.
  struct End {
    Node* node = nullptr;
    bool open = true;
    bool admitted = false;
    Duration age{0};
    std::deque<std::string> incoming{};  // An empty one is the close.
  };

  void Hand(ConnectionId connection_id, const std::string& bytes);
  // A process that has ended has no connections.
  void Reap(Node& node);

  RandomStream random_;
  double datagram_loss_;
  Duration deadline_;
  DatagramAuthenticator authenticator_{"key"};
  std::deque<Node> nodes_;
  std::deque<End> ends_;
  int last_kind_ = 0;
};

}  // namespace pacswarm

#endif  // PACSWARM_TESTS_RUNTIME_FAULTY_NETWORK_H_
