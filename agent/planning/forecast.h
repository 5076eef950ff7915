// Where a planner should expect one target some ticks from now.
//
// The filter's velocity is partly noise, and for an erratic target all noise.
// Over one tick that is harmless; over a slow link's many it leads the vehicle
// astray. So a forecast learns what share of the moves that the velocity
// promised came true, and extrapolates by that share alone.
#ifndef PACSWARM_AGENT_PLANNING_FORECAST_H_
#define PACSWARM_AGENT_PLANNING_FORECAST_H_

#include "agent/beliefs.h"

namespace pacswarm {

class Forecast {
 public:
  // Call it on every turn that changes the tracks, for a track that is held.
  void Learn(const Track& track, int tick, double period);

  bool exists() const { return tick_ != kNever; }
  // When the track last gained from an update.
  int tick() const { return tick_; }
  Vector3 PositionAt(double tick) const {
    return position_ + trust_ * (tick - tick_) * move_;
  }

 private:
  int tick_ = kNever;
  Vector3 position_;
  Vector3 move_;  // A tick, by the filter's velocity.
  // Fading sums of promised . real, and of promised . promised.
  double kept_ = 0;
  double promised_ = 0;
  double trust_ = 1;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_PLANNING_FORECAST_H_
