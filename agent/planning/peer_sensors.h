// What each member of a group can see, for a planner that shares out targets.
#ifndef PACSWARM_AGENT_PLANNING_PEER_SENSORS_H_
#define PACSWARM_AGENT_PLANNING_PEER_SENSORS_H_

#include <memory>
#include <vector>

#include "common/model/sensor.h"

namespace pacswarm {

// What `sensor` is expected to tell in a tick, at `offset` from its target.
Symmetric3<double> ExpectedInformation(const Sensor& sensor,
                                       const Vector3& offset);

// The sensor for which an agent with `keys` chooses its viewpoints. One without
// a sensor takes those that a radar would, so that such agents spread out too.
std::unique_ptr<Sensor> SensorToPlanWith(const proto::Scenario& keys);

class PeerSensors {
 public:
  // So many lines of sight fix a target.
  static constexpr int kFix = 2;

  struct Member {
    // As the agent that plans counts it. Those that see and those that cannot
    // count nothing of each other.
    std::unique_ptr<Sensor> sensor;
    int lines_of_sight;  // 1 for a bearing, and kFix with a range.
    // It does not go to the targets, and so counts from wherever it is.
    bool stands_by;
    bool sees_all_round;
    double pictures;  // For each one of the agent that plans.
  };

  // For an agent with `keys`.
  explicit PeerSensors(const proto::Scenario& keys);

  // By index in the group.
  const Member& operator[](int index) const { return types_[type_of_[index]]; }
  int size() const { return type_of_.size(); }

 private:
  std::vector<Member> types_;
  std::vector<int> type_of_;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_PLANNING_PEER_SENSORS_H_
