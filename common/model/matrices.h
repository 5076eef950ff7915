// The fixed-size types of the numerical core. Frames are east, north, up.
#ifndef PACSWARM_COMMON_MODEL_MATRICES_H_
#define PACSWARM_COMMON_MODEL_MATRICES_H_

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/base/lanes.h"
#include "common/model/dimensions.h"

namespace pacswarm {

using Vector3 = Eigen::Vector3d;
using Matrix3 = Eigen::Matrix3d;
using Vector6 = Eigen::Matrix<double, 6, 1>;
using Matrix6 = Eigen::Matrix<double, 6, 6>;

// The lower triangle of a symmetric 6x6 matrix, row by row.
using Packed6 = Eigen::Matrix<double, kPackedSize, 1>;

constexpr int PackedIndex(int row, int column) {
  return row * (row + 1) / 2 + column;
}

inline Packed6 Pack(const Matrix6& matrix) {
  Packed6 packed;
#pragma GCC unroll 6
  for (int i = 0; i < 6; ++i) {
#pragma GCC unroll 6
    for (int j = 0; j <= i; ++j) packed[PackedIndex(i, j)] = matrix(i, j);
  }
  return packed;
}

inline Matrix6 Unpack(const Packed6& packed) {
  Matrix6 matrix;
#pragma GCC unroll 6
  for (int i = 0; i < 6; ++i) {
#pragma GCC unroll 6
    for (int j = 0; j <= i; ++j) {
      matrix(i, j) = matrix(j, i) = packed[PackedIndex(i, j)];
    }
  }
  return matrix;
}

// The same as `to = from`, in vector instructions, which Eigen is kept from.
template <typename From, typename To>
void CopyMatrix(const From& from, To& to) {
  constexpr int kSize = To::SizeAtCompileTime;
  static_assert(From::SizeAtCompileTime == kSize);
  const double* const source = from.data();
  double* const target = to.data();
#pragma GCC unroll 18
  for (int i = 0; i + 1 < kSize; i += 2)
    Store(Load<Double2>(source + i), target + i);
  if (kSize % 2 == 1) target[kSize - 1] = source[kSize - 1];
}

inline void MirrorLowerTriangle(Matrix6& matrix) {
#pragma GCC unroll 6
  for (int i = 1; i < 6; ++i) {
#pragma GCC unroll 6
    for (int j = 0; j < i; ++j) matrix(j, i) = matrix(i, j);
  }
}

// Into (-pi, pi].
inline double WrapAngle(double angle) {
  constexpr double kPi = std::numbers::pi;
  if (angle > -kPi && angle <= kPi) return angle;
  const double wrapped = std::remainder(angle, 2 * kPi);
  return wrapped <= -kPi ? kPi : wrapped;
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_MATRICES_H_
