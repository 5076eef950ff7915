// A target that appears at a random time on one side of targets.bounds, weaves
// towards a point on the opposite side, and leaves there. It keeps its own
// clock, so that a sweep over the period sees one path.
#ifndef PACSWARM_WORLD_CROSSING_PATH_H_
#define PACSWARM_WORLD_CROSSING_PATH_H_

#include <cstdint>

#include "common/base/time.h"
#include "common/model/box.h"

namespace pacswarm {

class CrossingPath {
 public:
  CrossingPath(const proto::Scenario& scenario, int target);

  // NaN before it comes, and after it has left. `time` never goes back.
  Vector3 PositionAt(Duration time);

 private:
  // Chooses the move of the step that now begins.
  void PlanStep();
  bool HasLeft(const Vector3& position) const {
    return (position - exit_).dot(way_) > 0;
  }

  uint64_t seed_;
  int target_;
  Box bounds_;
  Duration leg_time_;
  // The most in one step.
  double length_;
  double climb_;
  double turn_;

  Vector3 way_;  // The unit vector along the axis that it crosses.
  Vector3 exit_;
  Duration entry_time_;
  int64_t step_ = 0;
  double heading_;
  Vector3 position_;  // At the start of the step.
  Vector3 move_;
};

}  // namespace pacswarm

#endif  // PACSWARM_WORLD_CROSSING_PATH_H_
