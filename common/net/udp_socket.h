// A UDP socket that never blocks, and wakes nobody: its owner reads it when it
// has a use for what came. It moves many datagrams in one system call, which
// Asio cannot.
#ifndef PACSWARM_COMMON_NET_UDP_SOCKET_H_
#define PACSWARM_COMMON_NET_UDP_SOCKET_H_

#include <netinet/in.h>
#include <sys/socket.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "common/base/file_descriptor.h"
#include "proto/wire.pb.h"

namespace pacswarm {

class UdpSocket {
 public:
  // An empty host is every address, and port 0 any.
  static absl::StatusOr<UdpSocket> Bind(const proto::Address& address);

  int port() const { return port_; }

  // One that cannot be found or reached is skipped: to the run, that is loss.
  void AddDestination(const proto::Address& address);
  int destinations() const { return destinations_.size(); }
  // To the destinations from `first` up to, but not including, `end`.
  void Send(const std::vector<std::string>& datagrams, int first, int end);
  // Hands over what has arrived, up to a bound.
  void Receive(const std::function<void(std::string_view)>& take);

 private:
  struct Destination {
    sockaddr_storage address;
    socklen_t length;
  };

  UdpSocket(FileDescriptor socket, int family, int port);

  FileDescriptor socket_;
  int family_;
  int port_;
  std::vector<Destination> destinations_;
  std::vector<iovec> pieces_;
  std::vector<mmsghdr> outgoing_;
  std::vector<char> input_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_NET_UDP_SOCKET_H_
