// Covariance intersection. Two agents' tracks of a target share errors of
// unknown size: the same process noise, and whatever each took from the other.
// Summing their information would count those twice. Any mix
// w F_own + (1 - w) F_peer is safe, and this takes the one of largest
// determinant.
#ifndef PACSWARM_AGENT_TRACKING_COVARIANCE_INTERSECTION_H_
#define PACSWARM_AGENT_TRACKING_COVARIANCE_INTERSECTION_H_

#include "common/model/gaussian.h"

namespace pacswarm {

// Both are of the same tick. False if the peer has nothing to add.
bool Intersect(const Vector6& peer_mean, const Matrix6& peer_information,
               Gaussian& own);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_COVARIANCE_INTERSECTION_H_
