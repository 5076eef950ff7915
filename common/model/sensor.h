// What a sensor measures of a target, and how well. The world makes detections
// with it, filters update tracks with it, and planners and the scorer weigh
// positions with it.
//
// An `offset` runs from the sensor to the target, in east, north, up. A
// measurement is h(offset) plus independent Gaussian noise in each part. It has
// size() parts, at most three; the rest of its Vector3, and of the Jacobian's
// rows, is zero. Lengths are in the scenario's unit, and angles in radians.
//
// Nothing here fails or allocates. Derivatives are asked for only at offsets
// that have passed through OffVertical(), and must be finite there.
#ifndef PACSWARM_COMMON_MODEL_SENSOR_H_
#define PACSWARM_COMMON_MODEL_SENSOR_H_

#include <array>
#include <memory>

#include <optional>
#include "common/model/gaussian.h"
#include "common/model/kinds.h"
#include "common/model/spherical.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

struct Detection {
  int target = 0;
  int tick = 0;  // When it was taken.
  Vector3 from;  // Where the sensor was then.
  Vector3 measurement;
  int agent = 0;  // Whose it is.
};

// A measurement of direction alone.
struct Bearing {
  Vector3 along;  // A unit vector.
  // Two directions at right angles to it, each over the noise of that angle.
  Eigen::Matrix<double, 2, 3> across;
};

class Sensor {
 public:
  virtual ~Sensor() = default;

  virtual int size() const = 0;
  // Of each part's noise; 1 for the parts that are not used.
  virtual Vector3 sigma() const = 0;

  virtual double DetectionProbability(const Vector3& offset) const = 0;
  virtual Vector3 Measure(const Vector3& offset) const = 0;
  // A measurement, or a difference of two, with its angles in their range.
  virtual Vector3 Wrap(const Vector3& measurement) const = 0;

  virtual Matrix3 Jacobian(const Vector3& offset) const = 0;
  // Of each part. If they are left at zero, filters are of the first order.
  virtual std::array<Matrix3, 3> Hessians(const Vector3& /*offset*/) const {
    return {Matrix3::Zero(), Matrix3::Zero(), Matrix3::Zero()};
  }
  // What one detection says of the target's position: H^T R^-1 H.
  virtual Symmetric3<double> Information(const Vector3& offset) const {
    const Matrix3 root = sigma().cwiseInverse().asDiagonal() * Jacobian(offset);
    return ToSymmetric(Matrix3(root.transpose() * root));
  }
  // Where one detection puts the target. The covariance must be large along
  // whatever the sensor cannot tell.
  virtual PositionFix Locate(const Vector3& from,
                             const Vector3& measurement) const = 0;

  // For a sensor that gives no range: the measurement as a ray.
  virtual std::optional<Bearing> ToBearing(
      const Vector3& /*measurement*/) const {
    return std::nullopt;
  }

  // If this model gives its chance of detection and its information, planners
  // work on several targets at once, and have a gradient in closed form.
  virtual const SphericalModel* spherical() const { return nullptr; }
};

// The sensor that `sensor.kind` names, or null. For the kind NAME, the file
// common/model/sensors/NAME.cc defines sensors::NAME::Make with this signature,
// and may declare SensorTraits.
std::unique_ptr<Sensor> MakeSensor(const proto::Sensor& options);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_SENSOR_H_
