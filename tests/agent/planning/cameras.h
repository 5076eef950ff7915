// A mission of camera drones, and what one of them believes.
#ifndef PACSWARM_TESTS_AGENT_PLANNING_CAMERAS_H_
#define PACSWARM_TESTS_AGENT_PLANNING_CAMERAS_H_

#include <string>
#include <vector>

#include "agent/beliefs.h"
#include "tests/support/scenarios.h"

namespace pacswarm {

inline const Vector3 kFromTheEast(200, 0, 50);

// They fly 1.5 m a tick, and their viewpoints are 1.2 x 50 m from a target.
inline proto::Scenario CameraMission(std::vector<std::string> more = {}) {
  more.insert(more.begin(),
              {"agents={per_group: 4, vehicle: multirotor, speed: 15}",
               "sensor={kind: camera, range_scale: 300, field_of_view: 60deg}",
               "planner={kind: formation, standoff: 50, min_separation: 10}"});
  return ScenarioWith(more).options;
}

// At tick 0, knowing nothing.
inline Beliefs BeliefsOf(int place, const Vector3& position) {
  Beliefs beliefs;
  beliefs.tick = 0;
  beliefs.place = place;
  beliefs.position = position;
  beliefs.tracks.resize(2);
  beliefs.peers.resize(4);
  return beliefs;
}

// Moves on by a tick, in which the vehicle flies `decision`.
inline void Fly(const Vehicle& vehicle, const Decision& decision,
                Beliefs& beliefs) {
  const VehicleState state = vehicle.Step(beliefs.vehicle(), decision);
  beliefs.position = state.position;
  beliefs.move = state.move;
  beliefs.heading = state.heading;
  ++beliefs.tick;
}

inline double DegreesBetween(const Vector3& a, const Vector3& b) {
  return std::acos(std::clamp(a.normalized().dot(b.normalized()), -1.0, 1.0)) *
         180 / std::numbers::pi;
}

}  // namespace pacswarm

#endif  // PACSWARM_TESTS_AGENT_PLANNING_CAMERAS_H_
