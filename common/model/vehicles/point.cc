// The paper's vehicle: it holds its horizontal speed, and turns and climbs at
// once.
#include "common/model/vehicle.h"

namespace pacswarm::vehicles::point {
namespace {

class PointVehicle : public Vehicle {
 public:
  explicit PointVehicle(const VehicleLimits& limits) : limits_(limits) {}

  Vector3 NextMove(const VehicleState& state,
                   const Decision& decision) const override {
    return limits_.fence.bounded() ? Step(state, decision).move
                                   : Displacement(decision, limits_.step);
  }

  VehicleState Step(const VehicleState& state,
                    const Decision& decision) const override {
    Vector3 move = Displacement(decision, limits_.step);
    if (!limits_.fence.bounded()) {
      return {state.position + move, move, decision.heading};
    }
    // It slides along its fence.
    move.z() = limits_.ClimbFrom(state.position, move.z());
    const Vector3 next =
        limits_.FenceFrom(state.position).Clamp(state.position + move);
    return {next, next - state.position, decision.heading};
  }

 private:
  VehicleLimits limits_;
};

}  // namespace

inline constexpr VehicleTraits kTraits = {.keys = "", .from_paper = true};

std::unique_ptr<Vehicle> Make(const proto::Agents& options, Duration period) {
  return std::make_unique<PointVehicle>(VehicleLimits(options, period));
}

}  // namespace pacswarm::vehicles::point
