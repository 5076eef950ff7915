// The paper's step: down the gradient in heading, then in climb. It works on
// the move that is commanded, which a vehicle with inertia takes some ticks to
// reach.
#ifndef PACSWARM_AGENT_PLANNING_SEESAW_H_
#define PACSWARM_AGENT_PLANNING_SEESAW_H_

#include "agent/planning/information_objective.h"
#include "common/model/vehicle.h"

namespace pacswarm {

// A step starts from the heading at which the last one ended, so this keeps its
// sine and cosine.
class Direction {
 public:
  Vector3 MoveOf(const Decision& decision, double step) {
    if (decision.heading != heading_) {
      heading_ = decision.heading;
      unit_ = SinCos(heading_);
    }
    return {step * unit_.cos, step * unit_.sin, decision.climb};
  }

 private:
  double heading_ = NAN;
  SineCosine unit_{};
};

inline Decision SeesawStep(const InformationObjective& objective,
                           const proto::Planner& gains,
                           const VehicleLimits& limits, const Vector3& position,
                           Decision decision, Direction& direction) {
  const Vector3 move = direction.MoveOf(decision, limits.step);
  const Vector3 gradient = objective.Gradient(position + move);
  const double by_heading = gradient.y() * move.x() - gradient.x() * move.y();
  decision.heading =
      WrapAngle(decision.heading - gains.heading_gain() * by_heading);
  const double by_climb =
      objective.Gradient(position + direction.MoveOf(decision, limits.step))
          .z();
  decision.climb =
      limits.ClampClimb(decision.climb - gains.climb_gain() * by_climb);
  return decision;
}

inline Decision SeesawStep(const InformationObjective& objective,
                           const proto::Planner& gains,
                           const VehicleLimits& limits, const Vector3& position,
                           const Decision& decision) {
  Direction direction;
  return SeesawStep(objective, gains, limits, position, decision, direction);
}

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_PLANNING_SEESAW_H_
