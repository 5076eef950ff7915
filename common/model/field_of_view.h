// Where a sensor looks, and what lies within its cone.
#ifndef PACSWARM_COMMON_MODEL_FIELD_OF_VIEW_H_
#define PACSWARM_COMMON_MODEL_FIELD_OF_VIEW_H_

#include <numbers>

#include "common/base/maths.h"
#include "common/model/mission.h"
#include "common/model/vehicle.h"

namespace pacswarm {

class FieldOfView {
 public:
  explicit FieldOfView(const proto::Sensor& options)
      : mount_(options.mount()),
        half_angle_(options.has_field_of_view() ? options.field_of_view() / 2
                                                : std::numbers::pi),
        least_cosine_(Cos(half_angle_)) {}

  bool limited() const { return half_angle_ < std::numbers::pi; }
  double half_angle() const { return half_angle_; }
  proto::Sensor::Mount mount() const { return mount_; }

  // The unit vector along the cone, for a vehicle that has flown `decision`. A
  // gimbal that is told nothing looks ahead.
  Vector3 Axis(const VehicleState& state, const Decision& decision) const {
    if (mount_ == proto::Sensor::DOWN) return -Vector3::UnitZ();
    if (mount_ == proto::Sensor::GIMBAL && decision.look_at) {
      const Vector3 sight = *decision.look_at - state.position;
      if (sight.squaredNorm() > 0) return sight.normalized();
    }
    return Displacement({state.heading, 0}, 1);
  }

  bool Contains(const Vector3& axis, const Vector3& offset) const {
    return !limited() || axis.dot(offset) >= least_cosine_ * offset.norm();
  }

 private:
  proto::Sensor::Mount mount_;
  double half_angle_;
  double least_cosine_;
};

// Whether an agent with `keys` has a sensor that sees only where it points.
inline bool HasCone(const proto::Scenario& keys) {
  return Senses(keys) && FieldOfView(keys.sensor()).limited() &&
         !IsRecorded(keys.sensor());
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_FIELD_OF_VIEW_H_
