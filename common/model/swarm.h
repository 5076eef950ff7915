// Who takes part in a run, and what each of them is. This is the one place that
// turns a scenario's keys into ids, groups and roles.
//
// Vehicles have the ids from 0 on, so a table of vehicles is indexed by id, as
// is a table of all agents. Ask the swarm for anything else about an id.
#ifndef PACSWARM_COMMON_MODEL_SWARM_H_
#define PACSWARM_COMMON_MODEL_SWARM_H_

#include <optional>
#include <span>

#include "absl/container/inlined_vector.h"
#include "common/model/matrices.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

// Consecutive ids.
struct IdRange {
  bool Contains(int id) const { return id >= first && id < first + size; }
  int IndexOf(int id) const { return id - first; }
  int IdAt(int index) const { return first + index; }

  int first = 0;
  int size = 0;
};

struct AgentSpec {
  enum class Role { kVehicle, kStation };

  bool is_station() const { return role == Role::kStation; }
  const proto::Agents& vehicle() const { return keys.agents(); }
  const proto::Sensor& sensor() const { return keys.sensor(); }
  const proto::Planner& planner() const { return keys.planner(); }
  const proto::Compute& compute() const { return keys.compute(); }

  int id;
  Role role;
  int group;  // The station is alone in one that follows the others.
  int place;  // Its index in the group.
  int type;   // An index into Swarm::types(); -1 for the station.
  // The vehicles that it listens to: its own group, or for the station all.
  IdRange senders;
  // The scenario as it is for this agent.
  const proto::Scenario& keys;
};

// The list of a run's agents. It takes memory for each type, and none for each
// agent, because every agent has one. Its scenarios must outlive it.
class Swarm {
 public:
  // Vehicles with the same keys, and how many of them each group has. Types may
  // differ in the sections agents, sensor, filter, planner and compute.
  struct Type {
    const proto::Scenario* keys;
    int count;
  };

  using Types = absl::InlinedVector<Type, 1>;

  // Of one type, as `scenario` gives it.
  explicit Swarm(const proto::Scenario& scenario);
  // Each group has `types` in their order.
  Swarm(const proto::Scenario& scenario, Types types);

  // For the keys that all share.
  const proto::Scenario& scenario() const { return *scenario_; }
  std::span<const Type> types() const { return types_; }

  // The vehicles, and the station if there is one.
  int size() const { return vehicles() + (station_ ? 1 : 0); }
  int vehicles() const { return groups_ * group_size_; }
  int groups() const { return groups_; }
  int group_size() const { return group_size_; }
  std::optional<int> station() const { return station_; }

  // These three take any number.
  bool Has(int id) const { return id >= 0 && id < size(); }
  bool IsVehicle(int id) const { return id >= 0 && id < vehicles(); }
  bool IsStation(int id) const { return id == station_; }

  // Whether a vehicle has a peer, and whether anyone at all listens to it.
  bool HasPeers() const { return group_size_ > 1; }
  bool HasReceivers() const { return HasPeers() || station_; }

  AgentSpec operator[](int id) const;
  // The ids of `count` groups of vehicles.
  IdRange Groups(int first, int count = 1) const {
    return {first * group_size_, count * group_size_};
  }

  // A vehicle's place by `agents.start`, if it has that key. About a pad, the
  // vehicles of a type stand in a square grid.
  std::optional<Vector3> StartOf(int id) const;

 private:
  // The type of a group's `place`. That becomes an index within the type.
  int FindType(int& place) const;

  const proto::Scenario* scenario_;
  Types types_;
  int groups_;
  int group_size_ = 0;
  std::optional<int> station_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_SWARM_H_
