#include "agent/tracking/bearing_update.h"

#include <Eigen/LU>

#include "agent/tracking/tall_product.h"

namespace pacswarm {

namespace {

using Matrix23 = Eigen::Matrix<double, 2, 3>;

// As in RecoverIfInconsistent, here with 2 degrees of freedom.
constexpr double kBearingGate = 22;

// For a measurement of unit noise. Returns the change of the mean.
template <typename T>
Vector6 Update(const Eigen::Vector2d& innovation, const Matrix23& jacobian,
               Gaussian& track) {
  Matrix6& p = track.covariance;
  TallMatrix<2> cross = Product<T>(p, jacobian.transpose());
  Eigen::Matrix2d spread = jacobian * cross.topRows<3>();
  Eigen::Matrix2d weight = (spread + Eigen::Matrix2d::Identity()).inverse();
  if (const double normalized = innovation.dot(weight * innovation);
      normalized > kBearingGate) {
    p *= normalized / 2;
    cross *= normalized / 2;
    spread *= normalized / 2;
    weight = (spread + Eigen::Matrix2d::Identity()).inverse();
  }
  const TallMatrix<2> gain = Product<T>(cross, weight);
  // The Joseph form, arranged as in KalmanUpdate.
  SubtractProduct<T>(gain, cross.transpose(), p);
  TallMatrix<2> rest = gain;
  SubtractProduct<T>(p, jacobian.transpose(), rest);
  AddProduct<T>(rest, gain.transpose(), p);
  Vector6 change = Product<T>(gain, innovation);
  track.mean += change;
  return change;
}

template <typename T>
bool UpdateInLanes(const Vector3& from, const Bearing& bearing,
                   double most_range_sigma, Gaussian& track) {
  Matrix6& p = track.covariance;
  const Vector3& ray = bearing.along;
  const Vector3 offset = track.position() - from;
  const double depth = ray.dot(offset);
  const Vector3 aside = offset - depth * ray;
  const double lateral_variance =
      track.spread_squared() - ray.dot(p.topLeftCorner<3, 3>() * ray);
  if (depth > 0 &&
      aside.squaredNorm() + lateral_variance < 0.01 * depth * depth) {
    // The track is within about 0.1 rad of the ray, where the angles are
    // linear.
    const double range_squared = offset.squaredNorm();
    const double per_range = std::sqrt(1 / range_squared);
    const Vector3 sight = per_range * offset;
    const double range_variance =
        offset.dot(p.topLeftCorner<3, 3>() * offset) * (1 / range_squared);
    if (range_variance > most_range_sigma * most_range_sigma ||
        range_variance > range_squared) {
      return false;
    }
    // An angle stands for a longer way at the far end of an uncertain range.
    const double per_depth = 1 / depth;
    const double scale =
        per_depth *
        std::sqrt(range_squared / (range_squared + 3 * range_variance));
    const Eigen::Vector2d miss = scale * (bearing.across * offset);
    const Vector6 change = Update<T>(
        -miss, scale * bearing.across - miss * (ray.transpose() * per_depth),
        track);
    // P becomes T P T^T, with T = I + change [sight / range, 0].
    const Vector6 lever = per_range * change;
    const Vector6 along = Product<T>(p, sight);
    const Vector6 half = along + lever * (sight.dot(along.head<3>()) / 2);
    AddProduct<T>(half, lever.transpose(), p);
    AddProduct<T>(lever, half.transpose(), p);
  } else {
    // The ray crosses the track, or the track is wide. Angles are turned into
    // lengths at the point of the ray that the track finds most likely, and a
    // little beyond it, so as not to claim too much.
    const Vector3 pull = Inverse3(p) * ray;
    const double likely = pull.dot(offset) / pull.dot(ray);
    const double variance = 1 / pull.dot(ray);
    if (!(likely > 0) || variance > most_range_sigma * most_range_sigma ||
        variance > likely * likely) {
      return false;
    }
    const double scale = 1 / std::sqrt(likely * likely + 3 * variance);
    Update<T>(-scale * (bearing.across * offset), scale * bearing.across,
              track);
  }
  MirrorLowerTriangle(p);
  return ray.dot(track.position() - from) > 0;
}

}  // namespace

bool UpdateWithBearing(const Vector3& from, const Bearing& bearing,
                       double most_range_sigma, Gaussian& track) {
  return OnWidestLanes([&]<typename T>() {
    return UpdateInLanes<T>(from, bearing, most_range_sigma, track);
  });
}

}  // namespace pacswarm
