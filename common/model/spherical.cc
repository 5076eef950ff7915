#include "common/model/spherical.h"

#include "common/base/flatten.h"
#include "common/base/maths.h"

namespace pacswarm {

PACSWARM_FLATTEN Vector3 Measure(const Vector3& offset) {
  // atan2(f, dU) is acos(dU / r), but accurate overhead and defined at r = 0.
  const auto [azimuth, polar] =
      Atan2Pair(offset.y(), offset.x(), offset.head<2>().norm(), offset.z());
  return {offset.norm(), azimuth, polar};
}

PACSWARM_FLATTEN Matrix3 MeasurementJacobian(const Vector3& offset) {
  const double f = offset.head<2>().norm();
  const double per_f = 1 / f;
  const double per_r = 1 / offset.norm();
  const double tilt = offset.z() * per_r * per_r * per_f;
  Matrix3 jacobian;
  jacobian.row(0) = offset * per_r;
  jacobian.row(1) << -offset.y() * per_f * per_f, offset.x() * per_f * per_f, 0;
  jacobian.row(2) << tilt * offset.x(), tilt * offset.y(), -f * per_r * per_r;
  return jacobian;
}

PACSWARM_FLATTEN std::array<Matrix3, 3> MeasurementHessians(
    const Vector3& offset) {
  const double x = offset.x();
  const double y = offset.y();
  const double z = offset.z();
  const double f = offset.head<2>().norm();
  const double per_f = 1 / f;
  const double per_f2 = per_f * per_f;
  const double per_r = 1 / offset.norm();
  const double per_r2 = per_r * per_r;

  const double bend = per_r * per_r2;
  const Symmetric3<double> range{(y * y + z * z) * bend, -x * y * bend,
                                 (x * x + z * z) * bend, -x * z * bend,
                                 -y * z * bend,          f * f * bend};

  const double twist = 2 * x * y * per_f2 * per_f2;
  const Symmetric3<double> azimuth{
      twist, (y * y - x * x) * per_f2 * per_f2, -twist, 0, 0, 0};

  // The horizontal gradient of the polar angle is tilt * (x, y).
  const double tilt = z * per_r2 * per_f;
  const double fade = tilt * (2 * per_r2 + per_f2);
  const double rise = (f * f - z * z) * per_r2 * per_r2 * per_f;
  const Symmetric3<double> polar{tilt - fade * x * x,
                                 -fade * x * y,
                                 tilt - fade * y * y,
                                 rise * x,
                                 rise * y,
                                 2 * f * z * per_r2 * per_r2};
  return {ToMatrix(range), ToMatrix(azimuth), ToMatrix(polar)};
}

PACSWARM_FLATTEN PositionFix ToPosition(const SphericalModel& sensor,
                                        const Vector3& from,
                                        const Vector3& measurement) {
  const double range = measurement[0];
  const auto [azimuth, polar] = SinCosPair(measurement[1], measurement[2]);
  const Vector3 along(polar.sin * azimuth.cos, polar.sin * azimuth.sin,
                      polar.cos);
  // The Jacobian loses rank at zero range and straight overhead, and would
  // claim a perfect fix there. Neither is known better than its own noise.
  const Vector3& sigma = sensor.sigma();
  const double lever = std::max(std::abs(range), sigma[0]);
  const double radius = lever * std::max(std::abs(polar.sin), sigma[2]);
  Matrix3 root;
  root.col(0) = sigma[0] * along;
  root.col(1) = sigma[1] * radius * Vector3(-azimuth.sin, azimuth.cos, 0);
  root.col(2) =
      sigma[2] * lever *
      Vector3(polar.cos * azimuth.cos, polar.cos * azimuth.sin, -polar.sin);
  return {from + range * along, root * root.transpose()};
}

}  // namespace pacswarm
