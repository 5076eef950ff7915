// Keeps any planner's decision away from peers (planner.min_separation) and
// from targets (planner.standoff), as far as the agent knows where they are,
// and early enough for the vehicle to brake or turn.
#ifndef PACSWARM_AGENT_PLANNING_CLEARANCE_H_
#define PACSWARM_AGENT_PLANNING_CLEARANCE_H_

#include <memory>
#include <vector>

#include "agent/beliefs.h"

namespace pacswarm {

class Clearance {
 public:
  explicit Clearance(const proto::Scenario& scenario);

  // `wanted` if it stays clear, and otherwise a command near it that does, or
  // that intrudes least.
  Decision Apply(const Beliefs& beliefs, const Decision& wanted);

 private:
  // A moving ball to stay out of, relative to the agent at this tick.
  struct Obstacle {
    Vector3 next;  // Its centre at the next tick.
    Vector3 move;
    double radius;
    double weight;
  };

  bool turns_at_once() const {
    return vehicle_->acceleration() == 0 && vehicle_->turn_radius() == 0;
  }
  void AddPeers(const Beliefs& beliefs);
  void AddPeersWithInertia(const Beliefs& beliefs);
  void AddTargets(const Beliefs& beliefs);

  // For a vehicle that cannot brake: the best of a fan of commands.
  Decision Swerve(const Beliefs& beliefs, const Decision& wanted);
  // Of a command that holds for `ticks`.
  double Intrusion(const Beliefs& beliefs, const Decision& decision,
                   double ticks, Vector3& first_move) const;
  // For one that can: the nearest velocity from which it could still stop
  // short.
  Decision Brake(const Beliefs& beliefs, const Decision& wanted) const;

  double separation_;
  double standoff_;
  double period_;
  VehicleLimits limits_;
  std::unique_ptr<Vehicle> vehicle_;
  double avoidance_climb_;  // The largest climb that an avoiding move takes.
  std::vector<Obstacle> obstacles_;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_PLANNING_CLEARANCE_H_
