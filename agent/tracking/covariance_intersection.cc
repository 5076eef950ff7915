#include "agent/tracking/covariance_intersection.h"

namespace pacswarm {

bool Intersect(const Vector6& peer_mean, const Matrix6& peer_information,
               Gaussian& own) {
  // log det is concave in w, with the slope tr(P (F_own - F_peer)) where the
  // mix has the covariance P. First, that at w = 1.
  if (!(own.covariance.cwiseProduct(peer_information).sum() > 6 + 1e-6))
    return false;
  const Matrix6 own_excess = Inverse6(own.covariance) - peer_information;
  const auto slope = [&](const Matrix6& covariance) {
    return covariance.cwiseProduct(own_excess).sum();
  };
  own.covariance = Inverse6(peer_information);
  if (slope(own.covariance) <= 0) {
    own.mean = peer_mean;
    return true;
  }
  // The top is flat, so a weight within 1/8 of the best loses next to nothing.
  double weight = 0.5;
  own.covariance = Inverse6(peer_information + weight * own_excess);
  for (const double change : {0.25, 0.125}) {
    weight += slope(own.covariance) > 0 ? change : -change;
    own.covariance = Inverse6(peer_information + weight * own_excess);
  }
  own.mean += (1 - weight) * own.covariance *
              (peer_information * (peer_mean - own.mean));
  return true;
}

}  // namespace pacswarm
