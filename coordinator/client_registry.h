// Who is in the run: admission, ids, and the deadlines on each client.
#ifndef PACSWARM_COORDINATOR_CLIENT_REGISTRY_H_
#define PACSWARM_COORDINATOR_CLIENT_REGISTRY_H_

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "common/model/swarm.h"
#include "common/net/machine.h"

namespace pacswarm {

class ClientRegistry {
 public:
  struct Entry {
    // "agent 3 (on HOST)" or "the world (on HOST)".
    std::string Name() const;

    ConnectionId connection_id = kNoConnection;
    bool is_world = false;
    bool is_station = false;
    bool can_be_station = false;
    bool within_tick = false;  // It has the feature of that name.
    bool knows_formation = false;
    bool knows_returns = false;
    // It has come for the place of an agent that is gone, and does not yet have
    // it.
    bool waits = false;
    int id = -1;  // Until an agent that asked for none has been given one.
    std::optional<proto::Address> address;
    std::string host;
    bool gone = false;
    // The first tick of the process that has taken its place.
    std::optional<int> succeeded_at;
    Duration silence{0};
    // How long it has been asked for a reply, while one is due.
    std::optional<Duration> reply_wait;
  };
  struct Timeout {
    Entry* client;
    std::string what;
  };

  // A `deadline` of zero is none.
  ClientRegistry(Transport& transport, Swarm swarm, std::string secret,
                 Duration deadline);

  // Welcomes the sender of a first frame, or says why not. The last client's
  // arrival gives out the ids that are left. An agent that asks for the id of
  // one that is gone becomes its successor.
  absl::Status Admit(ConnectionId connection_id, const proto::Frame& frame);
  bool complete() const { return entries_.size() == agents_.size() + 1; }
  // "the world and agents 1, 4-7".
  std::string Awaited() const;

  // Whether an agent that is gone has a successor, and the world can take it
  // in.
  bool HasSuccessor(int id) const {
    return waiting_.contains(id) && world_ != nullptr && world_->knows_returns;
  }
  // Gives the successor its place, from `tick` on.
  Entry& Succeed(int id, int tick);

  // Null for an unauthenticated peer, or a client that is gone.
  Entry* Find(ConnectionId connection_id);
  Entry& world() { return *world_; }
  Entry& agent(int id) { return *agents_[id]; }
  // As the clients on that host have said, and at least 1.
  int ProcessorsOf(const std::string& host) const {
    return processors_.at(host);
  }

  // Sends a frame that must be answered within the deadline.
  void Ask(Entry& client, proto::Frame& frame);
  // Pings when it is time, and names a client that has missed a deadline.
  std::optional<Timeout> Watch(Duration elapsed);
  // Tells the client why, and forgets its connection.
  void Disconnect(Entry& client, const absl::Status& outcome);
  void DisconnectAll(const absl::Status& outcome);

 private:
  bool CanBeStation(const proto::Hello& hello) const;
  absl::Status CheckVacancy(const proto::Hello& hello) const;
  bool IsForLostPlace(const proto::Hello& hello) const;
  absl::Status AdmitSuccessor(ConnectionId connection_id,
                              const proto::Hello& hello);
  // Fills in `entry`, and sends the welcome.
  void Welcome(ConnectionId connection_id, const proto::Hello& hello,
               Entry& entry);
  int AgentsPresent() const;

  Transport& transport_;
  const Swarm swarm_;
  std::string secret_;
  Duration deadline_;
  Duration since_ping_{0};
  std::deque<Entry> entries_;  // The first client in each place.
  std::deque<Entry> successors_;
  absl::flat_hash_map<int, Entry*> waiting_;  // Of those, by id.
  absl::flat_hash_map<ConnectionId, Entry*> by_connection_;
  absl::flat_hash_map<std::string, int> processors_;  // By host.
  Entry* world_ = nullptr;
  std::vector<Entry*> agents_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_CLIENT_REGISTRY_H_
