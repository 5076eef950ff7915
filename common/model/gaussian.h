// A belief about a target, and the constant-velocity model that carries it on.
#ifndef PACSWARM_COMMON_MODEL_GAUSSIAN_H_
#define PACSWARM_COMMON_MODEL_GAUSSIAN_H_

#include "common/base/time.h"
#include "common/model/matrices.h"
#include "common/model/symmetric3.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

class RandomStream;

// Position, then velocity.
struct Gaussian {
  Vector3 position() const { return mean.head<3>(); }
  // The trace of the position's covariance.
  double spread_squared() const {
    return covariance.topLeftCorner<3, 3>().trace();
  }

  Vector6 mean;
  Matrix6 covariance;
};

// The same as `to = from`, but quicker.
inline void CopyGaussian(const Gaussian& from, Gaussian& to) {
  CopyMatrix(from.mean, to.mean);
  CopyMatrix(from.covariance, to.covariance);
}

// A random offset from the position, as uncertain as `belief` says.
Vector3 DrawOffset(const Gaussian& belief, RandomStream& random);

// A measurement of the position itself.
struct PositionFix {
  Vector3 position;
  Matrix3 covariance;
};

// x' = [I, dt I; 0, I] x + w, with w ~ N(0, diag(q_position, q_velocity) dt).
class MotionModel {
 public:
  MotionModel(const proto::Filter& options, Duration period);
  explicit MotionModel(const proto::Scenario& scenario)
      : MotionModel(scenario.filter(), Duration(scenario.period())) {}

  // As `ticks` single predictions would, in constant time.
  void Predict(int ticks, Gaussian& belief) const;
  // The position `seconds` later, for less than a tick.
  PositionFix PositionAfter(double seconds, const Gaussian& belief) const;
  // What gives `next` when it is predicted by a tick. Unless `next` is `exact`,
  // or if it cannot have come from this model, that tick's noise stays in.
  Gaussian Retrodict(const Gaussian& next, bool exact) const;
  // The covariance alone, in SIMD lanes or for T = double. `p(row, column)` is
  // a reference to an element of its lower triangle.
  template <typename T, typename Element>
  void PredictCovariance(const T& ticks, const Element& p) const;

  double period() const { return period_; }
  // What one tick adds to each variance.
  double position_variance() const { return position_variance_; }
  double velocity_variance() const { return velocity_variance_; }
  double climb_variance() const { return climb_variance_; }

 private:
  double period_;
  double position_variance_;
  double velocity_variance_;  // In east and in north.
  double climb_variance_;
};

template <typename T, typename Element>
void MotionModel::PredictCovariance(const T& ticks, const Element& p) const {
  const T span = ticks * period_;
  // The velocity noise of each tick acts on the position for the 0 to n - 1
  // ticks that remain.
  const T sum = ticks * (ticks - 1.0) * 0.5;
  const T sum_of_squares = sum * (2.0 * ticks - 1.0) * (1.0 / 3);
  const double variances[3] = {velocity_variance_, velocity_variance_,
                               climb_variance_};
#pragma GCC unroll 3
  for (int i = 0; i < 3; ++i) {
#pragma GCC unroll 3
    for (int j = 0; j <= i; ++j) {
      p(i, j) += span * (p(i + 3, j) + p(j + 3, i) + span * p(i + 3, j + 3));
    }
  }
#pragma GCC unroll 3
  for (int i = 0; i < 3; ++i) {
#pragma GCC unroll 3
    for (int j = 0; j < 3; ++j) {
      p(i + 3, j) += span * p(std::max(i, j) + 3, std::min(i, j) + 3);
    }
    p(i + 3, i) += variances[i] * period_ * sum;
  }
  // With next to no process noise, position and velocity come to be correlated
  // beyond what a double can hold. The floor keeps the matrix invertible.
  const T least_growth = ticks > 0.0 ? Splat<T>(1e-9) : T{};
#pragma GCC unroll 6
  for (int i = 0; i < 6; ++i) {
    const double variance = variances[i % 3];
    const T noise = i < 3 ? ticks * position_variance_ +
                                variance * period_ * period_ * sum_of_squares
                          : ticks * variance;
    p(i, i) += Max<T>(noise, least_growth * p(i, i));
  }
}

// The inverse of a positive-definite matrix: a covariance's Fisher information,
// or the other way round.
Matrix6 Inverse6(const Matrix6& matrix);

// Whether every pivot of its factorization is positive.
bool IsPositiveDefinite(const Packed6& matrix);
// For users' filters.
inline bool ArePositiveDefinite(const Packed6& a, const Packed6& b) {
  return IsPositiveDefinite(a) && IsPositiveDefinite(b);
}

// What `information` says of the position alone: the Schur complement of its
// velocity block. Adding J to the position block multiplies the determinant of
// the whole by det(S + J) / det(S).
Symmetric3<double> PositionInformation(const Packed6& information);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_GAUSSIAN_H_
