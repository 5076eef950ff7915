// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_COMMON_MATH_SYMMETRIC3_H_
#define PACSWARM_COMMON_MATH_SYMMETRIC3_H_

#include "common/model/symmetric3.h"
#include "common/model/vehicle.h"

namespace pacswarm {

// Two matrices at once, as Symmetric3<Lanes>.
inline constexpr int kLanes = 2;
using Lanes = Eigen::Array<double, kLanes, 1>;

template <>
inline Lanes Max<Lanes>(const Lanes& a, const Lanes& b) {
  return a.max(b);
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MATH_SYMMETRIC3_H_
