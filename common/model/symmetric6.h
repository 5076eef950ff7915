// Symmetric 6x6 algebra in closed form, on matrices that are packed as Packed6
// is. T is a double, or the lanes of a SIMD register for several matrices at
// once.
#ifndef PACSWARM_COMMON_MODEL_SYMMETRIC6_H_
#define PACSWARM_COMMON_MODEL_SYMMETRIC6_H_

#include <array>

#include "common/model/symmetric3.h"

namespace pacswarm {

template <typename T>
using Symmetric6 = std::array<T, kPackedSize>;

// `element(lane, row, column)` is asked only for the lower triangle.
template <typename T, typename Element>
Symmetric6<T> GatherSymmetric6(const Element& element) {
  Symmetric6<T> m;
#pragma GCC unroll 6
  for (int i = 0; i < 6; ++i) {
#pragma GCC unroll 6
    for (int j = 0; j <= i; ++j) {
      m[PackedIndex(i, j)] =
          Gather<T>([&](int lane) { return element(lane, i, j); });
    }
  }
  return m;
}

// It is positive if, and only if, the matrix is positive definite.
template <typename T>
T LeastPivot(Symmetric6<T> m) {
  T least = m[0];
#pragma GCC unroll 6
  for (int k = 0; k < 6; ++k) {
    const T pivot = m[PackedIndex(k, k)];
    // A NaN spreads to the last pivot, and so is what this keeps.
    least = least < pivot ? least : pivot;
    const T per_pivot = 1.0 / pivot;
#pragma GCC unroll 5
    for (int i = k + 1; i < 6; ++i) {
      const T factor = m[PackedIndex(i, k)] * per_pivot;
#pragma GCC unroll 5
      for (int j = k + 1; j <= i; ++j) {
        m[PackedIndex(i, j)] -= factor * m[PackedIndex(j, k)];
      }
    }
  }
  return least;
}

// With the blocks [A, B^T; B, C]: C^-1, the columns of C^-1 B, and the Schur
// complement A - B^T C^-1 B.
template <typename T>
struct Schur6 {
  explicit Schur6(const Symmetric6<T>& m)
      : velocity(Ldl3<T>({m[9], m[13], m[14], m[18], m[19], m[20]}).Inverse()) {
    const Triple<T> x{m[6], m[10], m[15]};
    const Triple<T> y{m[7], m[11], m[16]};
    const Triple<T> z{m[8], m[12], m[17]};
    gx = velocity * x;
    gy = velocity * y;
    gz = velocity * z;
    complement = {m[0] - x.Dot(gx), m[1] - y.Dot(gx), m[2] - y.Dot(gy),
                  m[3] - z.Dot(gx), m[4] - z.Dot(gy), m[5] - z.Dot(gz)};
  }

  Symmetric3<T> velocity;
  Triple<T> gx, gy, gz;
  Symmetric3<T> complement;
};

// Of a positive-definite matrix.
template <typename T>
Symmetric6<T> Inverse(const Symmetric6<T>& m) {
  using Three = Triple<T>;
  const auto [velocity, gx, gy, gz, complement] = Schur6<T>(m);
  const Symmetric3<T> p = Ldl3<T>(complement).Inverse();
  // The rows of C^-1 B, and of that times p.
  const Three a{gx.x, gy.x, gz.x};
  const Three b{gx.y, gy.y, gz.y};
  const Three c{gx.z, gy.z, gz.z};
  const Three pa = p * a;
  const Three pb = p * b;
  const Three pc = p * c;
  // clang-format off
  return {p.xx,
          p.xy, p.yy,
          p.xz, p.yz, p.zz,
          -pa.x, -pa.y, -pa.z, velocity.xx + a.Dot(pa),
          -pb.x, -pb.y, -pb.z, velocity.xy + a.Dot(pb), velocity.yy + b.Dot(pb),
          -pc.x, -pc.y, -pc.z, velocity.xz + a.Dot(pc), velocity.yz + b.Dot(pc),
          velocity.zz + c.Dot(pc)};
  // clang-format on
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_SYMMETRIC6_H_
