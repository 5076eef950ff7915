// The place from which the farthest of some points is nearest, where each point
// has a scale of distance of its own: the weighted one-centre problem.
#ifndef PACSWARM_AGENT_PLANNING_MINIMAX_PLACE_H_
#define PACSWARM_AGENT_PLANNING_MINIMAX_PLACE_H_

#include <span>

#include "common/model/box.h"

namespace pacswarm {

struct Site {
  double CostFrom(const Vector3& place) const {
    return (position - place).norm() / reach;
  }

  Vector3 position;
  double reach;  // Above 0.
};

// The place within `fence` at which the greatest cost of `sites` is least.
// There must be a site.
Vector3 MinimaxPlace(std::span<const Site> sites, const Box& fence);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_PLANNING_MINIMAX_PLACE_H_
