// Connections between machines in one thread: a queue of frames in place of a
// network. Frames are swapped along, never encoded or copied.
#ifndef PACSWARM_RUNTIME_IN_PROCESS_TRANSPORT_H_
#define PACSWARM_RUNTIME_IN_PROCESS_TRANSPORT_H_

#include <deque>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "common/net/machine.h"

namespace pacswarm {

class InProcessTransport {
 public:
  // One machine's transport.
  class Port : public Transport {
   public:
    Port(InProcessTransport& network, int number)
        : network_(network), number_(number) {}

    void Attach(Machine& machine) { machine_ = &machine; }
    // What other ports connect to.
    proto::Address address() const;
    std::optional<Duration> TakeWake() { return std::exchange(wake_, {}); }

    void Send(ConnectionId connection_id, proto::Frame& frame) override;
    ConnectionId Connect(const proto::Address& address) override;
    void Close(ConnectionId connection_id) override;
    void Admit(ConnectionId /*connection_id*/) override {}
    std::string Remote(ConnectionId /*connection_id*/) override {
      return "this process";
    }
    void WakeIn(Duration delay) override { wake_ = delay; }

   private:
    friend InProcessTransport;

    InProcessTransport& network_;
    int number_;
    Machine* machine_ = nullptr;
    std::optional<Duration> wake_;
  };

  Port& AddPort() { return ports_.emplace_back(*this, ports_.size()); }

  // Hands the oldest frame to its machine; false if there is none.
  bool DeliverNext();

 private:
  // The two ends of a connection are the connections 2n and 2n + 1.
  struct End {
    Port* port;
    bool open = true;
  };
  struct Delivery {
    ConnectionId to;
    std::unique_ptr<proto::Frame> frame;  // Null for a close.
  };

  // Used frames of one kind, whose buffers the next such frame reuses.
  std::vector<std::unique_ptr<proto::Frame>>& Spares(const proto::Frame& like);

  std::deque<Port> ports_;
  std::vector<End> ends_;
  std::vector<Delivery> queue_;
  size_t delivered_ = 0;  // From the front of the queue.
  std::vector<std::vector<std::unique_ptr<proto::Frame>>> spares_;
};

}  // namespace pacswarm

#endif  // PACSWARM_RUNTIME_IN_PROCESS_TRANSPORT_H_
