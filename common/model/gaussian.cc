#include "common/model/gaussian.h"

#include "common/base/check.h"
#include "common/base/flatten.h"
#include "common/base/random.h"
#include "common/base/time.h"
#include "common/model/symmetric6.h"

namespace pacswarm {
namespace {

Symmetric6<double> ToSymmetric6(const Packed6& packed) {
  return GatherSymmetric6<double>([&](int /*lane*/, int row, int column) {
    return packed[PackedIndex(row, column)];
  });
}

}  // namespace

MotionModel::MotionModel(const proto::Filter& options, Duration period)
    : period_(ToSeconds(period)),
      position_variance_(options.position_noise() * period_),
      velocity_variance_(options.velocity_noise() * period_),
      climb_variance_(options.has_climb_noise()
                          ? options.climb_noise() * period_
                          : velocity_variance_) {}

PACSWARM_FLATTEN void MotionModel::Predict(int ticks, Gaussian& belief) const {
  PACSWARM_CHECK(ticks >= 0);
  if (ticks == 0) return;
  belief.mean.head<3>() += ticks * period_ * belief.mean.tail<3>();
  PredictCovariance<double>(ticks, [&](int row, int column) -> double& {
    return belief.covariance(row, column);
  });
  MirrorLowerTriangle(belief.covariance);
}

// A tick's velocity noise moves the position only from the next tick on.
PositionFix MotionModel::PositionAfter(double seconds,
                                       const Gaussian& belief) const {
  const Matrix6& p = belief.covariance;
  return {belief.position() + seconds * belief.mean.tail<3>(),
          p.topLeftCorner<3, 3>() +
              seconds * (p.topRightCorner<3, 3>() + p.bottomLeftCorner<3, 3>() +
                         seconds * p.bottomRightCorner<3, 3>()) +
              seconds / period_ * position_variance_ * Matrix3::Identity()};
}

Gaussian MotionModel::Retrodict(const Gaussian& next, bool exact) const {
  Gaussian now = next;
  if (exact) {
    now.covariance.diagonal().head<3>().array() -= position_variance_;
    now.covariance.diagonal().tail<3>() -=
        Vector3(velocity_variance_, velocity_variance_, climb_variance_);
  }
  now.mean.head<3>() -= period_ * now.mean.tail<3>();
  now.covariance.topRows<3>() -= period_ * now.covariance.bottomRows<3>();
  now.covariance.leftCols<3>() -= period_ * now.covariance.rightCols<3>();
  MirrorLowerTriangle(now.covariance);
  return !exact || IsPositiveDefinite(Pack(now.covariance))
             ? now
             : Retrodict(next, false);
}

PACSWARM_FLATTEN Matrix6 Inverse6(const Matrix6& matrix) {
  return Unpack(Packed6::Map(Inverse(ToSymmetric6(Pack(matrix))).data()));
}

PACSWARM_FLATTEN bool IsPositiveDefinite(const Packed6& matrix) {
  return LeastPivot(ToSymmetric6(matrix)) > 0;
}

PACSWARM_FLATTEN Symmetric3<double> PositionInformation(
    const Packed6& information) {
  return Schur6(ToSymmetric6(information)).complement;
}

PACSWARM_FLATTEN Vector3 DrawOffset(const Gaussian& belief,
                                    RandomStream& random) {
  const Ldl3 factors(ToSymmetric(belief.covariance));
  const double a = std::sqrt(factors.d0) * random.Normal();
  const double b = std::sqrt(factors.d1) * random.Normal();
  const double c = std::sqrt(factors.d2) * random.Normal();
  return {a, factors.l10 * a + b, factors.l20 * a + factors.l21 * b + c};
}

}  // namespace pacswarm
