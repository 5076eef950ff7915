#include "agent/planning/minimax_place.h"

namespace pacswarm {

// The cost is convex, so steps towards the worst site find its least, if they
// shrink slowly enough. These end at a thousandth of the first.
Vector3 MinimaxPlace(std::span<const Site> sites, const Box& fence) {
  constexpr int kSteps = 230;
  constexpr double kShrinkage = 0.97;
  Vector3 place = Vector3::Zero();
  for (const Site& site : sites) place += site.position / sites.size();
  place = fence.Clamp(place);
  double step = 0;
  for (const Site& site : sites)
    step = std::max(step, (site.position - place).norm() / 2);
  Vector3 best = place;
  double least = INFINITY;
  for (int i = 0; i < kSteps; ++i, step *= kShrinkage) {
    const Site* worst = sites.data();
    double cost = 0;
    for (const Site& site : sites) {
      if (const double own = site.CostFrom(place); own > cost) {
        cost = own;
        worst = &site;
      }
    }
    if (cost < least) {
      least = cost;
      best = place;
    }
    place = fence.Clamp(place + Shortened(worst->position - place, step));
  }
  return best;
}

}  // namespace pacswarm
