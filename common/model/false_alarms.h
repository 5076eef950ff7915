// Where a sensor's false alarms lie. The world draws them from this, and
// trackers weigh detections against it.
//
// They are spread evenly over the directions of the sensor's cone. A radar's
// are also spread evenly over the ranges out to twice sensor.range_scale, and
// those of a sensor that measures no angles over the volume within that range.
#ifndef PACSWARM_COMMON_MODEL_FALSE_ALARMS_H_
#define PACSWARM_COMMON_MODEL_FALSE_ALARMS_H_

#include "common/base/random.h"
#include "common/model/sensor.h"

namespace pacswarm {

class FalseAlarms {
 public:
  FalseAlarms(const proto::Sensor& options, const Sensor& sensor);

  // In a picture.
  double mean() const { return mean_; }

  // From the sensor to a false alarm. `axis` is the unit vector along its cone.
  Vector3 DrawOffset(const Vector3& axis, RandomStream& random) const;

  // The probability density of one of them: in each steradian, and in each unit
  // of volume at `range`.
  double DensityOfBearing() const { return 1 / solid_angle_; }
  double DensityAt(double range) const;

 private:
  double mean_;
  double solid_angle_;
  double ranges_;
  bool by_volume_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_FALSE_ALARMS_H_
