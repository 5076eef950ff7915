// The Kalman update for a direction without a range.
//
// A plain extended Kalman filter invents a range here. Each update turns the
// line of sight a little, while the covariance's long axis stays where it was,
// and the next update takes that mismatch for parallax. So after each update,
// the error along the line of sight is carried over to the new one, as it would
// be in polar coordinates.
#ifndef PACSWARM_AGENT_TRACKING_BEARING_UPDATE_H_
#define PACSWARM_AGENT_TRACKING_BEARING_UPDATE_H_

#include "common/model/sensor.h"

namespace pacswarm {

// Updates `track` with a bearing taken at `from`. Returns false, and leaves the
// track of no use, if it is better started anew from this bearing: it lies
// behind the sensor, or its range has become less certain than
// `most_range_sigma` or than the range itself.
bool UpdateWithBearing(const Vector3& from, const Bearing& bearing,
                       double most_range_sigma, Gaussian& track);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_BEARING_UPDATE_H_
