// How wrong one vehicle is about itself. The errors of its position and of its
// pointing are first-order Gauss-Markov processes, stationary from the start.
// That of its clock is fixed.
#ifndef PACSWARM_WORLD_NAVIGATION_ERRORS_H_
#define PACSWARM_WORLD_NAVIGATION_ERRORS_H_

#include <cstdint>

#include "common/model/matrices.h"
#include "common/model/swarm.h"

namespace pacswarm {

class NavigationErrors {
 public:
  // At tick 0.
  explicit NavigationErrors(const AgentSpec& agent);

  // Moves on by one tick, to `tick`.
  void Step(int tick) { Draw(tick, memory_); }

  // What the vehicle believes, less the truth.
  Vector3 position() const { return errors_.head<3>(); }
  // Turns a true direction into the one that its sensor reports.
  Matrix3 Rotation() const;
  // How much later than its stamp a picture was really taken, in seconds.
  double clock() const { return clock_; }

 private:
  void Draw(int tick, double memory);

  uint64_t seed_;
  int id_;
  double memory_;
  double clock_;
  Vector6 sigmas_;
  Vector6 errors_ = Vector6::Zero();  // Position, and then attitude.
};

}  // namespace pacswarm

#endif  // PACSWARM_WORLD_NAVIGATION_ERRORS_H_
