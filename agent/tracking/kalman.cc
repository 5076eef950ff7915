#include "agent/tracking/kalman.h"

#include "agent/tracking/tall_product.h"
#include "common/base/flatten.h"

namespace pacswarm {

Gaussian StartTrack(const PositionFix& fix, double speed_sigma) {
  Gaussian track{Vector6::Zero(), Matrix6::Zero()};
  track.mean.head<3>() = fix.position;
  track.covariance.topLeftCorner<3, 3>() = fix.covariance;
  track.covariance.diagonal().tail<3>().setConstant(speed_sigma * speed_sigma);
  return track;
}

void KalmanUpdate(const Vector3& innovation, const Matrix3& jacobian,
                  const Matrix3& noise, Gaussian& track) {
  OnWidestLanes([&]<typename T>() {
    Matrix6& p = track.covariance;
    const TallMatrix<3> cross = Product<T>(p, jacobian.transpose());
    const Matrix3 s = jacobian * cross.topRows<3>() + noise;
    const TallMatrix<3> gain = Product<T>(cross, Inverse3(s));
    AddProduct<T>(gain, innovation, track.mean);
    // (I - K H) P (I - K H)^T + K R K^T, with A = (I - K H) P, is
    // A + (K R - A H^T) K^T.
    SubtractProduct<T>(gain, cross.transpose(), p);
    TallMatrix<3> rest = Product<T>(gain, noise);
    SubtractProduct<T>(p, jacobian.transpose(), rest);
    AddProduct<T>(rest, gain.transpose(), p);
    MirrorLowerTriangle(p);
  });
}

void KalmanUpdate(const PositionFix& fix, Gaussian& track) {
  KalmanUpdate(fix.position - track.position(), Matrix3::Identity(),
               fix.covariance, track);
}

PACSWARM_FLATTEN bool RecoverIfInconsistent(const PositionFix& fix,
                                            Gaussian& track) {
  const Vector3 innovation = fix.position - track.position();
  const Matrix3 expected =
      track.covariance.topLeftCorner<3, 3>() + fix.covariance;
  const double normalized = innovation.dot(Inverse3(expected) * innovation);
  if (!(normalized > kFixGate)) return false;
  track.covariance *= normalized / 3;
  KalmanUpdate(fix, track);
  return true;
}

}  // namespace pacswarm
