#include "common/model/gaussian.h"

#include <gtest/gtest.h>

#include "common/base/random.h"
#include "common/math/symmetric3.h"

namespace pacswarm {
namespace {

Gaussian AnyGaussian() {
  RandomStream random(2, Purpose::kSensing);
  Matrix6 root;
  for (double& value : root.reshaped()) value = random.Normal();
  return {root.col(0), root * root.transpose()};
}

TEST(MotionModel, ManyTicksAtOnceEqualOneAtATime) {
  Matrix6 transition = Matrix6::Identity();
  transition.topRightCorner<3, 3>() = 0.1 * Matrix3::Identity();
  const Vector6 noise{0.03, 0.03, 0.03, 0.01, 0.01, 0.01};
  Gaussian stepped = AnyGaussian();
  for (int ticks = 1; ticks <= 50; ++ticks) {
    stepped.mean = transition * stepped.mean;
    stepped.covariance =
        transition * stepped.covariance * transition.transpose();
    stepped.covariance.diagonal() += noise;
    Gaussian at_once = AnyGaussian();
    MotionModel(proto::Scenario()).Predict(ticks, at_once);
    EXPECT_TRUE(at_once.mean.isApprox(stepped.mean, 1e-12));
    EXPECT_TRUE(at_once.covariance.isApprox(stepped.covariance, 1e-12));
  }
}

TEST(MotionModel, APositionBetweenTicksMeetsThoseAtBoth) {
  const MotionModel motion{proto::Scenario()};
  for (const int ticks : {0, 1}) {
    Gaussian predicted = AnyGaussian();
    motion.Predict(ticks, predicted);
    const PositionFix fix = motion.PositionAfter(0.1 * ticks, AnyGaussian());
    EXPECT_TRUE(fix.position.isApprox(predicted.position(), 1e-12));
    EXPECT_TRUE(fix.covariance.isApprox(
        predicted.covariance.topLeftCorner<3, 3>(), 1e-12));
  }
}

TEST(MotionModel, RetrodictionUndoesAPredictionOrErrsOnTheCautiousSide) {
  const MotionModel motion{proto::Scenario()};
  Gaussian next = AnyGaussian();
  motion.Predict(1, next);
  const Gaussian exact = motion.Retrodict(next, true);
  EXPECT_TRUE(exact.mean.isApprox(AnyGaussian().mean, 1e-12));
  EXPECT_TRUE(exact.covariance.isApprox(AnyGaussian().covariance, 1e-12));
  EXPECT_GT(motion.Retrodict(next, false).spread_squared(),
            exact.spread_squared());
  next.covariance = 1e-6 * Matrix6::Identity();
  EXPECT_TRUE(
      IsPositiveDefinite(Pack(motion.Retrodict(next, true).covariance)));
}

TEST(Symmetric3, WorksOnTheEigenLanesOfItsEarlierHeader) {
  const Lanes diagonal(2, 3);
  const Lanes zero = Lanes::Zero();
  const Lanes determinant =
      Ldl3<Lanes>({diagonal, zero, diagonal, zero, zero, diagonal})
          .Determinant();
  EXPECT_EQ(determinant[0], 8);
  EXPECT_EQ(determinant[1], 27);
  EXPECT_EQ(Max(-1.5, 0), 0);
}

TEST(Gaussian, InformationIsTheInverseOfTheCovariance) {
  const Matrix6 covariance = AnyGaussian().covariance;
  const Matrix6 information = Inverse6(covariance);
  EXPECT_TRUE((information * covariance).isIdentity(1e-9));
  EXPECT_TRUE((ToMatrix(PositionInformation(Pack(information))) *
               covariance.topLeftCorner<3, 3>())
                  .isIdentity(1e-9));
}

TEST(IsPositiveDefinite, SeesABadPairOfAnyTwoAxes) {
  EXPECT_TRUE(IsPositiveDefinite(Pack(Matrix6::Identity())));
  EXPECT_FALSE(IsPositiveDefinite(Packed6::Zero()));
  for (int i = 0; i < 6; ++i) {
    for (int j = 0; j < i; ++j) {
      Packed6 matrix = Pack(Matrix6::Identity());
      matrix[PackedIndex(i, j)] = -0.999;
      EXPECT_TRUE(IsPositiveDefinite(matrix));
      matrix[PackedIndex(i, j)] = 1.001;
      EXPECT_FALSE(IsPositiveDefinite(matrix));
    }
  }
}

}  // namespace
}  // namespace pacswarm
