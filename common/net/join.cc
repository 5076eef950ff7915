#include "common/net/join.h"

#include "common/base/host_limits.h"
#include "common/base/status.h"
#include "common/net/host.h"

namespace pacswarm {

proto::Hello JoinedNetwork::Hello(int port) const {
  proto::Hello hello;
  hello.set_secret(SecretFromEnvironment());
  hello.set_host_name(HostName());
  hello.set_processors(HostCores());
  *hello.mutable_address() = MakeAddress(advertised_host, port);
  return hello;
}

absl::StatusOr<JoinedNetwork> ReachCoordinator(const JoinOptions& options) {
  JoinedNetwork joining;
  joining.network = Network::Make(options.key, std::chrono::seconds(10));
  ASSIGN_OR_RETURN(
      joining.coordinator,
      joining.network->Dial(options.coordinator, options.wait, options.notice));
  // Of a host's addresses, the one that reached the coordinator is the best
  // bet.
  const std::string& local = joining.coordinator.local_host;
  joining.bind = MakeAddress(options.bind_host, options.bind_port);
  joining.advertised_host = local;
  if (!options.bind_host.empty()) {
    if (options.bind_host != "0.0.0.0" && options.bind_host != "::") {
      joining.advertised_host = options.bind_host;
    }
  } else if (!options.key) {
    joining.bind.set_host(local);
  }
  // Loopback means nothing elsewhere, but the coordinator's host does.
  if (options.key && joining.coordinator.loopback &&
      joining.advertised_host == local && options.bind_host != local) {
    joining.advertised_host.clear();
  }
  if (!options.advertise.empty()) joining.advertised_host = options.advertise;
  return joining;
}

}  // namespace pacswarm
