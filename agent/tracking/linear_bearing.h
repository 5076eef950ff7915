// The two steps around a Kalman update with a bearing, which bearing_update.h
// explains.
#ifndef PACSWARM_AGENT_TRACKING_LINEAR_BEARING_H_
#define PACSWARM_AGENT_TRACKING_LINEAR_BEARING_H_

#include <cmath>
#include <optional>

#include "agent/tracking/tall_product.h"
#include "common/model/sensor.h"

namespace pacswarm {

using Matrix23 = Eigen::Matrix<double, 2, 3>;

// As in RecoverIfInconsistent, here with 2 degrees of freedom.
inline constexpr double kBearingGate = 22;

// A bearing as a linear measurement of a track's position, of unit noise.
struct LinearBearing {
  // Whether the track is within about 0.1 rad of the ray.
  bool is_near() const { return per_range > 0; }

  Eigen::Vector2d innovation;
  Matrix23 jacobian;
  Vector3 offset;        // From the sensor to where it was linearized.
  double per_range = 0;  // One over the length of that, if it is near.
};

// None if the track is better started anew.
inline std::optional<LinearBearing> LinearizeBearing(const Vector3& from,
                                                     const Bearing& bearing,
                                                     double most_range_sigma,
                                                     const Gaussian& track) {
  const Matrix6& p = track.covariance;
  const Vector3& ray = bearing.along;
  const Vector3 offset = track.position() - from;
  const double depth = ray.dot(offset);
  const Vector3 aside = offset - depth * ray;
  const double lateral_variance =
      track.spread_squared() - ray.dot(p.topLeftCorner<3, 3>() * ray);
  if (depth > 0 &&
      aside.squaredNorm() + lateral_variance < 0.01 * depth * depth) {
    // So near the ray, the angles are linear.
    const double range_squared = offset.squaredNorm();
    const double range_variance =
        offset.dot(p.topLeftCorner<3, 3>() * offset) * (1 / range_squared);
    if (range_variance > most_range_sigma * most_range_sigma ||
        range_variance > range_squared)
      return std::nullopt;
    // An angle stands for a longer way at the far end of an uncertain range.
    const double per_depth = 1 / depth;
    const double scale =
        per_depth *
        std::sqrt(range_squared / (range_squared + 3 * range_variance));
    const Eigen::Vector2d miss = scale * (bearing.across * offset);
    return LinearBearing{
        -miss, scale * bearing.across - miss * (ray.transpose() * per_depth),
        offset, std::sqrt(1 / range_squared)};
  }
  // The ray crosses the track, or the track is wide. Angles are turned into
  // lengths at the point of the ray that the track finds most likely, and a
  // little beyond it, so as not to claim too much.
  const Vector3 pull = Inverse3(p) * ray;
  const double likely = pull.dot(offset) / pull.dot(ray);
  const double variance = 1 / pull.dot(ray);
  if (!(likely > 0) || variance > most_range_sigma * most_range_sigma ||
      variance > likely * likely)
    return std::nullopt;
  const double scale = 1 / std::sqrt(likely * likely + 3 * variance);
  return LinearBearing{-scale * (bearing.across * offset),
                       scale * bearing.across, likely * ray};
}

// After an update that was near, and moved the mean by `change`: P becomes
// T P T^T, with T = I + change [sight / range, 0].
template <typename T>
void CarryRangeErrorOver(const LinearBearing& linear, const Vector6& change,
                         Matrix6& p) {
  const Vector3 sight = linear.per_range * linear.offset;
  const Vector6 lever = linear.per_range * change;
  const Vector6 along = Product<T>(p, sight);
  const Vector6 half = along + lever * (sight.dot(along.head<3>()) / 2);
  AddProduct<T>(half, lever.transpose(), p);
  AddProduct<T>(lever, half.transpose(), p);
}

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_LINEAR_BEARING_H_
