#include "common/model/false_alarms.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/model/field_of_view.h"
#include "common/model/mission.h"

namespace pacswarm {

FalseAlarms::FalseAlarms(const proto::Sensor& options, const Sensor& sensor)
    : mean_(options.false_alarms()),
      solid_angle_(
          IsRecorded(options)
              ? options.recorded_solid_angle()
              : 4 * std::numbers::pi *
                    Square(Sin(FieldOfView(options).half_angle() / 2))),
      ranges_(options.has_recorded_ranges() ? options.recorded_ranges()
                                            : 2 * options.range_scale()),
      by_volume_(sensor.spherical() == nullptr && !IsRecorded(options)) {}

Vector3 FalseAlarms::DrawOffset(const Vector3& axis,
                                RandomStream& random) const {
  const double drop = random.Uniform() * solid_angle_ / (2 * std::numbers::pi);
  const SineCosine turn = SinCos(random.Heading());
  const double share = 1 - random.Uniform();
  const Vector3 side = axis.unitOrthogonal();
  const Vector3 across = turn.cos * side + turn.sin * axis.cross(side);
  return ranges_ * (by_volume_ ? Pow(share, 1.0 / 3) : share) *
         ((1 - drop) * axis +
          std::sqrt(std::max(drop * (2 - drop), 0.0)) * across);
}

double FalseAlarms::DensityAt(double range) const {
  const double area = by_volume_ ? Square(ranges_) / 3
                                 : Square(std::max(range, 1e-3 * ranges_));
  return 1 / (solid_angle_ * ranges_ * area);
}

}  // namespace pacswarm
