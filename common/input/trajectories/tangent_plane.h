// East, north and up in metres, about a point on the WGS 84 ellipsoid.
//
// Geodesy libraries round these differently from one processor to the next, so
// the conversion is done here, and tested against GeographicLib.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_TANGENT_PLANE_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_TANGENT_PLANE_H_

#include <array>

#include "common/model/matrices.h"

namespace pacswarm {

class TangentPlane {
 public:
  // Latitude and longitude in degrees, then the height in metres.
  using Geodetic = std::array<double, 3>;

  explicit TangentPlane(const Geodetic& origin);

  Vector3 ToLocal(const Geodetic& point) const;

 private:
  Vector3 origin_;  // From the Earth's centre.
  Matrix3 axes_;    // Its rows are east, north and up.
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_TANGENT_PLANE_H_
