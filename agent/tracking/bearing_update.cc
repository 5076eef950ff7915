#include "agent/tracking/bearing_update.h"

#include <Eigen/LU>

#include "agent/tracking/linear_bearing.h"

namespace pacswarm {

namespace {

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
  const std::optional<LinearBearing> linear =
      LinearizeBearing(from, bearing, most_range_sigma, track);
  if (!linear) return false;
  const Vector6 change = Update<T>(linear->innovation, linear->jacobian, track);
  if (linear->is_near())
    CarryRangeErrorOver<T>(*linear, change, track.covariance);
  MirrorLowerTriangle(track.covariance);
  return bearing.along.dot(track.position() - from) > 0;
}

}  // namespace

bool UpdateWithBearing(const Vector3& from, const Bearing& bearing,
                       double most_range_sigma, Gaussian& track) {
  return OnWidestLanes([&]<typename T>() {
    return UpdateInLanes<T>(from, bearing, most_range_sigma, track);
  });
}

}  // namespace pacswarm
