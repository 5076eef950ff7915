// Points that are drawn evenly from a cube or a box.
#ifndef PACSWARM_COMMON_MODEL_RANDOM_POINTS_H_
#define PACSWARM_COMMON_MODEL_RANDOM_POINTS_H_

#include "common/base/random.h"
#include "common/model/box.h"

namespace pacswarm {

// About the origin.
inline Vector3 PointInCube(double side, RandomStream& random) {
  // Braces fix the order of the draws.
  return side * Vector3{random.Uniform(-0.5, 0.5), random.Uniform(-0.5, 0.5),
                        random.Uniform(-0.5, 0.5)};
}

// The box must be bounded.
inline Vector3 PointInBox(const Box& box, RandomStream& random) {
  return box.Clamp((box.min + box.max) / 2 +
                   (box.max - box.min).cwiseProduct(PointInCube(1, random)));
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_RANDOM_POINTS_H_
