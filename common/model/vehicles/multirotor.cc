// A multirotor starts at rest, and flies any velocity up to its speed. It can
// point its nose anywhere, whichever way it flies.
#include "common/base/flatten.h"
#include "common/base/maths.h"
#include "common/model/vehicle.h"

namespace pacswarm::vehicles::multirotor {
namespace {

class Multirotor : public Vehicle {
 public:
  Multirotor(const proto::Agents& options, Duration period)
      : limits_(options, period),
        acceleration_(options.max_acceleration() * ToSeconds(period) *
                      ToSeconds(period)) {}

  PACSWARM_FLATTEN Vector3 NextMove(const VehicleState& state,
                                    const Decision& decision) const final {
    const Box fence = limits_.FenceFrom(state.position);
    const Vector3 wanted = WantedMove(state, decision, fence);
    Vector3 move = state.move + Shortened(wanted - state.move, acceleration_);
    // It can always stop inside the fence by braking in a straight line, since
    // it takes no other step after which it could not.
    if (!fence.Contains(state.position +
                        move * (1 + move.norm() * (0.5 / acceleration_)))) {
      move = state.move - Shortened(state.move, acceleration_);
    }
    return move;
  }

  VehicleState Step(const VehicleState& state,
                    const Decision& decision) const override {
    const Vector3 move = NextMove(state, decision);
    const Vector3 next =
        limits_.FenceFrom(state.position).Clamp(state.position + move);
    double heading = decision.heading;
    if (decision.look_at) {
      const Vector3 sight = *decision.look_at - next;
      heading = Atan2(sight.y(), sight.x());
    }
    return {next, move, heading};
  }

  double acceleration() const override { return acceleration_; }

 private:
  // Within the limits, and slow enough near the fence to slide along it.
  Vector3 WantedMove(const VehicleState& state, const Decision& decision,
                     const Box& fence) const {
    Vector3 wanted = Displacement(
        decision,
        std::clamp(decision.speed.value_or(limits_.step), 0.0, limits_.step));
    wanted.z() = limits_.ClampClimb(wanted.z());
    if (!fence.bounded()) return Shortened(wanted, limits_.step);
    const auto approach = [&](double speed, double distance) {
      distance = std::max(distance, 0.0);
      // Where little room is left, a sideways move must not be taken for one
      // that could not stop.
      speed = std::min(speed, distance * per_ticks_to_stop_);
      const double most_squared = 0.6 * acceleration_ * distance;
      return speed * speed <= most_squared ? speed : std::sqrt(most_squared);
    };
    const double below = limits_.fence.min.z() - state.position.z();
    if (below > 0) {
      const double room = fence.max.z() - state.position.z();
      wanted.z() = std::max(wanted.z(),
                            limits_.ClampClimb(std::min(limits_.step, room)));
    }
    for (int axis = 0; axis < 3; ++axis) {
      double& part = wanted[axis];
      part = part < 0 ? -approach(-part, state.position[axis] - fence.min[axis])
                      : approach(part, fence.max[axis] - state.position[axis]);
    }
    // The climb into the band goes on into it a little, and then eases off.
    if (below > 0) {
      wanted.z() = std::min(wanted.z(),
                            std::sqrt(acceleration_ * below) + acceleration_);
    }
    return Shortened(wanted, limits_.step);
  }

  VehicleLimits limits_;
  double acceleration_;  // The largest change of its move in a tick.
  double per_ticks_to_stop_ = 1 / (1 + limits_.step / acceleration_);
};

}  // namespace

inline constexpr VehicleTraits kTraits = {.keys = "max_acceleration"};

std::unique_ptr<Vehicle> Make(const proto::Agents& options, Duration period) {
  return std::make_unique<Multirotor>(options, period);
}

}  // namespace pacswarm::vehicles::multirotor
