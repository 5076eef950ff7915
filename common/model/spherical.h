// The paper's sensor: for an offset d = target - agent it measures h(d) =
// (range, azimuth, polar angle) with Gaussian noise, with probability pi(d) =
// exp(-|d|^2 / range_scale^2). Below, r = |d| and f is d's horizontal length.
// Derivatives are singular at f = 0: pass offsets through OffVertical().
#ifndef PACSWARM_COMMON_MODEL_SPHERICAL_H_
#define PACSWARM_COMMON_MODEL_SPHERICAL_H_

#include <algorithm>
#include <array>
#include <cmath>

#include "common/base/maths.h"
#include "common/model/gaussian.h"
#include "common/model/matrices.h"
#include "common/model/symmetric3.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

// The least horizontal offset at which derivatives are taken, at height `up`.
inline double LeastHorizontal(double up) {
  return std::max(1e-5 * std::abs(up), 1e-6);
}

// `offset`, moved east off the vertical if it is all but on it.
inline Vector3 OffVertical(const Vector3& offset) {
  const double least = LeastHorizontal(offset.z());
  if (offset.head<2>().squaredNorm() >= least * least) return offset;
  return {least, 0, offset.z()};
}

// h(d), its Jacobian, and the Hessian of each of its three parts.
Vector3 Measure(const Vector3& offset);
Matrix3 MeasurementJacobian(const Vector3& offset);
std::array<Matrix3, 3> MeasurementHessians(const Vector3& offset);

class SphericalModel {
 public:
  explicit SphericalModel(const proto::Sensor& scenario)
      : sigma_(scenario.range_sigma(), scenario.azimuth_sigma(),
               scenario.polar_sigma()),
        weight_(sigma_.cwiseAbs2().cwiseInverse()),
        decay_(1 / (scenario.range_scale() * scenario.range_scale())) {}

  // The same sensor without its range.
  SphericalModel AnglesOnly() const {
    SphericalModel model = *this;
    model.weight_[0] = 0;
    return model;
  }

  const Vector3& sigma() const { return sigma_; }
  // The diagonal of R^-1.
  const Vector3& weight() const { return weight_; }
  // 1 / range_scale^2.
  double decay() const { return decay_; }

  double DetectionProbability(const Vector3& offset) const {
    return Exp(-offset.squaredNorm() * decay_);
  }

  // `scale` times H^T R^-1 H, without a root or an angle: with t = (-dN, dE, 0)
  // the unit vectors d / r and t / f and their normal are its eigenvectors.
  template <typename T>
  EIGEN_ALWAYS_INLINE Symmetric3<T> Information(const Triple<T>& d,
                                                const T& scale) const {
    const T xx = d.x * d.x;
    const T yy = d.y * d.y;
    const T zz = d.z * d.z;
    const T f2 = xx + yy;
    const T r2 = f2 + zz;
    const T both = 1.0 / (f2 * r2);
    const T per_r2 = both * f2;
    const T per_f2 = both * r2;
    // `scale` is the last to be ready, so it comes in last.
    const T unit_polar = weight_[2] * per_r2;
    const T polar = scale * unit_polar;
    const T along = scale * ((weight_[0] - unit_polar) * per_r2);
    const T across = scale * ((weight_[1] * per_f2 - unit_polar) * per_f2);
    const T along_z = along * d.z;
    return {polar + along * xx + across * yy,
            (along - across) * (d.x * d.y),
            polar + along * yy + across * xx,
            along_z * d.x,
            along_z * d.y,
            polar + along * zz};
  }

 private:
  Vector3 sigma_;
  Vector3 weight_;
  double decay_;
};

// Turns a measurement into a position, and carries R over by the Jacobian.
PositionFix ToPosition(const SphericalModel& sensor, const Vector3& from,
                       const Vector3& measurement);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_SPHERICAL_H_
