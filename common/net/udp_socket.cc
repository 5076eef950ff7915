#include "common/net/udp_socket.h"

#include <netdb.h>

#include <array>
#include <cstring>
#include <memory>
#include <span>
#include <utility>

#include "common/base/status.h"
#include "common/net/datagrams.h"
#include "common/net/host.h"

namespace pacswarm {
namespace {

constexpr int kBatch = 32;
// A flood cannot keep the owner from its work for longer than this.
constexpr int kMaxBatches = 256;

using AddressList = std::unique_ptr<addrinfo, void (*)(addrinfo*)>;

AddressList Lookup(const std::string& host, int port, int family) {
  addrinfo hints{};
  hints.ai_family = family;
  hints.ai_socktype = SOCK_DGRAM;
  hints.ai_flags = AI_NUMERICSERV | AI_V4MAPPED;
  addrinfo* list = nullptr;
  const int error =
      getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &list);
  return {error == 0 ? list : nullptr, freeaddrinfo};
}

}  // namespace

UdpSocket::UdpSocket(FileDescriptor socket, int family, int port)
    : socket_(std::move(socket)),
      family_(family),
      port_(port),
      input_(kBatch * kMaxDatagramBytes) {}

absl::StatusOr<UdpSocket> UdpSocket::Bind(const proto::Address& address) {
  const bool all = address.host().empty();
  std::string trouble = "no such address";
  for (const std::string& host : all ? std::vector<std::string>{"::", "0.0.0.0"}
                                     : std::vector{address.host()}) {
    const AddressList at = Lookup(host, address.port(), AF_UNSPEC);
    if (!at) continue;
    FileDescriptor fd(
        socket(at->ai_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
    const int no = 0;
    const int buffer_bytes = 4 << 20;  // The system may grant less.
    setsockopt(fd.get(), IPPROTO_IPV6, IPV6_V6ONLY, &no, sizeof(no));
    setsockopt(fd.get(), SOL_SOCKET, SO_RCVBUF, &buffer_bytes, sizeof(int));
    // The port is at the same place in both families' addresses.
    sockaddr_in6 bound{};
    socklen_t length = sizeof(bound);
    if (bind(fd.get(), at->ai_addr, at->ai_addrlen) == 0 &&
        getsockname(fd.get(), reinterpret_cast<sockaddr*>(&bound), &length) ==
            0) {
      return UdpSocket(std::move(fd), at->ai_family, ntohs(bound.sin6_port));
    }
    trouble = std::strerror(errno);
  }
  return Failure("cannot take datagrams on ", FormatAddress(address), ": ",
                 trouble);
}

void UdpSocket::AddDestination(const proto::Address& address) {
  const AddressList at = Lookup(address.host(), address.port(), family_);
  if (!at) return;
  Destination& destination = destinations_.emplace_back();
  std::memcpy(&destination.address, at->ai_addr, at->ai_addrlen);
  destination.length = at->ai_addrlen;
}

void UdpSocket::Send(const std::vector<std::string>& datagrams, int first,
                     int end) {
  pieces_.clear();
  for (const std::string& datagram : datagrams) {
    pieces_.push_back({const_cast<char*>(datagram.data()), datagram.size()});
  }
  outgoing_.clear();
  for (Destination& destination :
       std::span(destinations_).subspan(first, end - first)) {
    for (iovec& piece : pieces_) {
      msghdr& header = outgoing_.emplace_back().msg_hdr;
      header.msg_name = &destination.address;
      header.msg_namelen = destination.length;
      header.msg_iov = &piece;
      header.msg_iovlen = 1;
    }
  }
  // A datagram that the system refuses is skipped.
  for (size_t next = 0; next < outgoing_.size();) {
    next += std::max(1, sendmmsg(socket_.get(), &outgoing_[next],
                                 outgoing_.size() - next, 0));
  }
}

void UdpSocket::Receive(const std::function<void(std::string_view)>& take) {
  std::array<iovec, kBatch> pieces{};
  std::array<mmsghdr, kBatch> incoming{};
  for (int i = 0; i < kBatch; ++i) {
    pieces[i] = {&input_[i * kMaxDatagramBytes], kMaxDatagramBytes};
    incoming[i].msg_hdr.msg_iov = &pieces[i];
    incoming[i].msg_hdr.msg_iovlen = 1;
  }
  int count = kBatch;
  for (int batch = 0; count == kBatch && batch < kMaxBatches; ++batch) {
    count = recvmmsg(socket_.get(), incoming.data(), kBatch, 0, nullptr);
    for (int i = 0; i < count; ++i) {
      take({&input_[i * kMaxDatagramBytes], incoming[i].msg_len});
    }
  }
}

}  // namespace pacswarm
