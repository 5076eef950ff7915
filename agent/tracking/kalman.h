// The steps that filters are made of.
#ifndef PACSWARM_AGENT_TRACKING_KALMAN_H_
#define PACSWARM_AGENT_TRACKING_KALMAN_H_

#include "common/math/sensor_model.h"  // For filters that use its names.
#include "common/model/gaussian.h"

namespace pacswarm {

// A track at `fix`, with velocity 0 +- `speed_sigma`.
Gaussian StartTrack(const PositionFix& fix, double speed_sigma);

// The update, in Joseph form, for a measurement that depends on the position
// alone, through `jacobian`.
void KalmanUpdate(const Vector3& innovation, const Matrix3& jacobian,
                  const Matrix3& noise, Gaussian& track);
void KalmanUpdate(const PositionFix& fix, Gaussian& track);

// For a track that is right, the normalized innovation squared of a fix is
// chi-squared with 3 degrees of freedom, and exceeds this once in 65,000
// updates.
inline constexpr double kFixGate = 25;

// The innovation guard. If `fix` lies further from `track` than their two
// covariances can explain, the track is wrong: this widens it to fit, updates
// it with `fix`, and returns true. Otherwise it changes nothing.
bool RecoverIfInconsistent(const PositionFix& fix, Gaussian& track);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_KALMAN_H_
