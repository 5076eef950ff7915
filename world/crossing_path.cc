#include "world/crossing_path.h"

#include <algorithm>
#include <cmath>

#include "common/base/random.h"
#include "common/model/mission.h"
#include "common/model/random_points.h"
#include "common/model/vehicle.h"
#include "world/target_paths.h"

namespace pacswarm {
namespace {

constexpr Duration kCrossingStep = std::chrono::milliseconds(100);
// The largest angle between a leg and the way to the exit.
constexpr double kWeave = 0.7;
// About how much longer than a straight line the weaving makes a crossing.
constexpr double kDetour = 1.15;

}  // namespace

CrossingPath::CrossingPath(const proto::Scenario& scenario, int target)
    : seed_(scenario.seed()),
      target_(target),
      bounds_(Box::Of(scenario.targets().bounds())),
      leg_time_(scenario.targets().turn_interval()) {
  const proto::Targets& keys = scenario.targets();
  const double seconds = ToSeconds(kCrossingStep);
  length_ = keys.speed() * seconds;
  climb_ = keys.max_climb_rate() * seconds;
  turn_ = keys.has_max_acceleration()
              ? keys.max_acceleration() / keys.speed() * seconds
              : INFINITY;

  RandomStream random(seed_, Purpose::kTargetStart, target);
  position_ = PointInBox(bounds_, random);
  exit_ = PointInBox(bounds_, random);
  const int side = random.Index(4);
  const int axis = side / 2;
  const bool rising = side % 2 == 0;
  way_ = (rising ? 1 : -1) * Vector3::Unit(axis);
  position_[axis] = (rising ? bounds_.min : bounds_.max)[axis];
  exit_[axis] = (rising ? bounds_.max : bounds_.min)[axis];
  const Vector3 across = exit_ - position_;
  heading_ = Atan2(across.y(), across.x());
  // Early enough to be gone by the end, if the run has room for that.
  const Duration crossing =
      FromSeconds(kDetour * across.head<2>().norm() / keys.speed());
  entry_time_ = random.UpTo(
      std::max(RunLength(scenario) - crossing, RunLength(scenario) / 2));
  PlanStep();
}

void CrossingPath::PlanStep() {
  const Vector3 rest = exit_ - position_;
  RandomStream random(seed_, Purpose::kTargetMove, target_,
                      step_ * kCrossingStep / leg_time_);
  const double wanted =
      Atan2(rest.y(), rest.x()) + random.Uniform(-kWeave, kWeave);
  heading_ += std::clamp(WrapAngle(wanted - heading_), -turn_, turn_);
  const double climb =
      rest.z() * length_ / std::max(rest.head<2>().norm(), length_);
  move_ = Displacement({heading_, std::clamp(climb, -climb_, climb_)}, length_);
}

Vector3 CrossingPath::PositionAt(Duration time) {
  if (time < entry_time_) return Absent();
  time -= entry_time_;
  while ((step_ + 1) * kCrossingStep <= time && !HasLeft(position_)) {
    position_ += move_;
    ++step_;
    PlanStep();
  }
  const Vector3 position =
      position_ +
      move_ * (ToSeconds(time % kCrossingStep) / ToSeconds(kCrossingStep));
  return HasLeft(position_) || HasLeft(position) ? Absent()
                                                 : bounds_.Clamp(position);
}

}  // namespace pacswarm
