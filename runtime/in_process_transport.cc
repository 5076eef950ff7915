#include "runtime/in_process_transport.h"

#include "common/base/flatten.h"

namespace pacswarm {

proto::Address InProcessTransport::Port::address() const {
  proto::Address address;
  address.set_port(number_);
  return address;
}

PACSWARM_FLATTEN void InProcessTransport::Port::Send(ConnectionId connection_id,
                                                     proto::Frame& frame) {
  if (connection_id == kNoConnection || !network_.ends_[connection_id].open)
    return;
  auto& spares = network_.Spares(frame);
  if (spares.empty()) spares.push_back(std::make_unique<proto::Frame>());
  spares.back()->Swap(&frame);
  network_.queue_.push_back({connection_id ^ 1, std::move(spares.back())});
  spares.pop_back();
}

ConnectionId InProcessTransport::Port::Connect(const proto::Address& address) {
  network_.ends_.push_back({this});
  network_.ends_.push_back({&network_.ports_[address.port()]});
  return network_.ends_.size() - 2;
}

void InProcessTransport::Port::Close(ConnectionId connection_id) {
  if (connection_id != kNoConnection &&
      std::exchange(network_.ends_[connection_id].open, false)) {
    network_.queue_.push_back({connection_id ^ 1, nullptr});
  }
}

PACSWARM_FLATTEN bool InProcessTransport::DeliverNext() {
  if (queue_.empty()) return false;
  Delivery delivery = std::move(queue_[delivered_]);
  if (++delivered_ == queue_.size()) {
    queue_.clear();
    delivered_ = 0;
  }
  End& end = ends_[delivery.to];
  Machine& machine = *end.port->machine_;
  if (!end.open || machine.outcome()) return true;
  if (delivery.frame) {
    machine.OnFrame(delivery.to, *delivery.frame);
    Spares(*delivery.frame).push_back(std::move(delivery.frame));
  } else {
    end.open = false;
    machine.OnClose(delivery.to, "the connection was closed");
  }
  return true;
}

std::vector<std::unique_ptr<proto::Frame>>& InProcessTransport::Spares(
    const proto::Frame& like) {
  const size_t kind = like.body_case();
  if (kind >= spares_.size()) spares_.resize(kind + 1);
  return spares_[kind];
}

}  // namespace pacswarm
