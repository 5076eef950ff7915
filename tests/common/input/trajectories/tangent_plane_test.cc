#include "common/input/trajectories/tangent_plane.h"

#include <gtest/gtest.h>

#include "GeographicLib/LocalCartesian.hpp"
#include "common/base/random.h"

namespace pacswarm {
namespace {

TEST(TangentPlane, AgreesWithGeographicLibAllOverTheEarth) {
  RandomStream random(1, Purpose::kPlanning);
  const auto anywhere = [&] {
    // Some fall on a pole.
    return TangentPlane::Geodetic{
        std::clamp(random.Uniform(-95, 95), -90.0, 90.0),
        random.Uniform(-180, 360), random.Uniform(-400, 20'000)};
  };
  for (int trial = 0; trial < 2000; ++trial) {
    const TangentPlane::Geodetic origin = anywhere();
    const TangentPlane::Geodetic point = anywhere();
    Vector3 reference;
    GeographicLib::LocalCartesian(origin[0], origin[1], origin[2])
        .Forward(point[0], point[1], point[2], reference.x(), reference.y(),
                 reference.z());
    ASSERT_LT((TangentPlane(origin).ToLocal(point) - reference).norm(), 1e-7);
  }
}

}  // namespace
}  // namespace pacswarm
