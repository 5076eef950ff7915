// Products whose left factor has six rows, as a filter's updates need them.
// They work down the columns in SIMD lanes of the type T.
#ifndef PACSWARM_AGENT_TRACKING_TALL_PRODUCT_H_
#define PACSWARM_AGENT_TRACKING_TALL_PRODUCT_H_

#include "common/base/lanes.h"
#include "common/model/matrices.h"

namespace pacswarm {

template <int kColumns>
using TallMatrix = Eigen::Matrix<double, 6, kColumns>;

// As many rows of left * right as T has lanes, from `row` on. They are added to
// `out` or taken from it by the sign, and replace it if that is 0.
template <typename T, int kSign, typename Left, typename Right, typename Out>
void MultiplyRows(int row, const Left& left, const Right& right, Out& out) {
  constexpr int kDepth = Right::RowsAtCompileTime;
  T columns[kDepth];
#pragma GCC unroll 6
  for (int k = 0; k < kDepth; ++k)
    columns[k] = Load<T>(left.data() + 6 * k + row);
#pragma GCC unroll 6
  for (int j = 0; j < Right::ColsAtCompileTime; ++j) {
    T sum = columns[0] * right(0, j);
#pragma GCC unroll 6
    for (int k = 1; k < kDepth; ++k) sum += columns[k] * right(k, j);
    double* const to = out.data() + 6 * j + row;
    if (kSign > 0) sum = Load<T>(to) + sum;
    if (kSign < 0) sum = Load<T>(to) - sum;
    Store(sum, to);
  }
}

template <typename T, int kSign, typename Left, typename Right, typename Out>
void MultiplyAllRows(const Left& left, const Right& right, Out& out) {
  static_assert(Left::RowsAtCompileTime == 6 && !Left::IsRowMajor);
  MultiplyRows<T, kSign>(0, left, right, out);
  if (kWidth<T> == 2) MultiplyRows<Double2, kSign>(2, left, right, out);
  MultiplyRows<Double2, kSign>(4, left, right, out);
}

// out += left * right, where `out` is no part of either. `left` may have more
// columns than `right` has rows, and those are left out.
template <typename T, typename Left, typename Right, typename Out>
void AddProduct(const Left& left, const Right& right, Out& out) {
  MultiplyAllRows<T, 1>(left, right, out);
}

template <typename T, typename Left, typename Right, typename Out>
void SubtractProduct(const Left& left, const Right& right, Out& out) {
  MultiplyAllRows<T, -1>(left, right, out);
}

template <typename T, typename Left, typename Right>
TallMatrix<Right::ColsAtCompileTime> Product(const Left& left,
                                             const Right& right) {
  TallMatrix<Right::ColsAtCompileTime> out;
  MultiplyAllRows<T, 0>(left, right, out);
  return out;
}

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_TALL_PRODUCT_H_
