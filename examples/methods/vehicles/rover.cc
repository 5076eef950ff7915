// A rover keeps its height, and starts, stops and turns at once.
#include "common/model/vehicle.h"

namespace pacswarm::vehicles::rover {

class Rover : public Vehicle {
 public:
  explicit Rover(const VehicleLimits& limits) : limits_(limits) {}

  VehicleState Step(const VehicleState& state,
                    const Decision& decision) const override {
    const double step =
        std::min(decision.speed.value_or(limits_.step), limits_.step);
    const Vector3 next =
        limits_.FenceFrom(state.position)
            .Clamp(state.position + Displacement({decision.heading, 0}, step));
    return {next, next - state.position, decision.heading};
  }

 private:
  VehicleLimits limits_;
};

inline constexpr VehicleTraits kTraits = {.keys = ""};

std::unique_ptr<Vehicle> Make(const proto::Agents& options, Duration period) {
  return std::make_unique<Rover>(VehicleLimits(options, period));
}

}  // namespace pacswarm::vehicles::rover
