// A sensor or a radio that stands still, as on a mast. It can turn about the
// vertical, so that a sensor with a forward mount pans.
#include "common/base/maths.h"
#include "common/model/vehicle.h"

namespace pacswarm::vehicles::fixed {
namespace {

class Fixed : public Vehicle {
 public:
  VehicleState Step(const VehicleState& state,
                    const Decision& decision) const override {
    if (!decision.look_at) return state;
    const Vector3 sight = *decision.look_at - state.position;
    return {state.position, Vector3::Zero(), Atan2(sight.y(), sight.x())};
  }

  Vector3 NextMove(const VehicleState& /*state*/,
                   const Decision& /*decision*/) const override {
    return Vector3::Zero();
  }
};

}  // namespace

inline constexpr VehicleTraits kTraits = {.keys = "", .flies = false};

std::unique_ptr<Vehicle> Make(const proto::Agents& /*options*/,
                              Duration /*period*/) {
  return std::make_unique<Fixed>();
}

}  // namespace pacswarm::vehicles::fixed
