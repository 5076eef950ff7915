// Symmetric 3x3 algebra in closed form. T is a double, or the lanes of a SIMD
// register for several matrices at once.
#ifndef PACSWARM_COMMON_MODEL_SYMMETRIC3_H_
#define PACSWARM_COMMON_MODEL_SYMMETRIC3_H_

#include <Eigen/Core>

#include "common/base/lanes.h"
#include "common/model/matrices.h"

namespace pacswarm {

template <typename T>
struct Triple {
  T Dot(const Triple& other) const {
    return x * other.x + y * other.y + z * other.z;
  }

  T x, y, z;
};

template <typename T>
struct Symmetric3 {
  Symmetric3& operator+=(const Symmetric3& other) {
    xx += other.xx;
    xy += other.xy;
    yy += other.yy;
    xz += other.xz;
    yz += other.yz;
    zz += other.zz;
    return *this;
  }
  Triple<T> operator*(const Triple<T>& v) const {
    return {xx * v.x + xy * v.y + xz * v.z, xy * v.x + yy * v.y + yz * v.z,
            xz * v.x + yz * v.y + zz * v.z};
  }

  T xx, xy, yy, xz, yz, zz;
};

// Reads the lower triangle.
template <typename Matrix>
Symmetric3<double> ToSymmetric(const Matrix& m) {
  return {m(0, 0), m(1, 0), m(1, 1), m(2, 0), m(2, 1), m(2, 2)};
}

inline Matrix3 ToMatrix(const Symmetric3<double>& s) {
  Matrix3 m;
  m << s.xx, s.xy, s.xz, s.xy, s.yy, s.yz, s.xz, s.yz, s.zz;
  return m;
}

// The factors L D L^T of a positive-definite matrix. A pivot that rounding has
// eaten is raised to the size of that rounding, so that a matrix too badly
// conditioned for a double still gives a finite, positive-definite answer.
template <typename T>
struct Ldl3 {
  EIGEN_ALWAYS_INLINE explicit Ldl3(const Symmetric3<T>& m) {
    d0 = Pivot(m.xx, m.xx);
    i0 = 1.0 / d0;
    l10 = m.xy * i0;
    l20 = m.xz * i0;
    d1 = Pivot(m.yy - l10 * m.xy, m.yy);
    i1 = 1.0 / d1;
    const T rest = m.yz - l20 * m.xy;
    l21 = rest * i1;
    d2 = Pivot(m.zz - l20 * m.xz - l21 * rest, m.zz);
    i2 = 1.0 / d2;
  }

  T Determinant() const { return d0 * d1 * d2; }

  EIGEN_ALWAYS_INLINE Symmetric3<T> Inverse() const {
    const T k20 = l10 * l21 - l20;  // The corner of L's inverse.
    const T xz = k20 * i2;
    const T yz = -l21 * i2;
    return {i0 + l10 * l10 * i1 + k20 * xz,
            k20 * yz - l10 * i1,
            i1 - l21 * yz,
            xz,
            yz,
            i2};
  }

  T d0, d1, d2;
  T i0, i1, i2;  // Their reciprocals.
  T l10, l20, l21;

 private:
  static T Pivot(const T& pivot, const T& diagonal) {
    // The constant keeps a determinant above the smallest double.
    return Max<T>(pivot, Abs(diagonal) * 1e-15 + 1e-60);
  }
};

// The inverse of a positive-definite matrix.
template <typename Matrix>
Matrix3 Inverse3(const Matrix& matrix) {
  return ToMatrix(Ldl3(ToSymmetric(matrix)).Inverse());
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_SYMMETRIC3_H_
