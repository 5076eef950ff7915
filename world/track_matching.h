// Which target each of an agent's tracks is scored against. Nothing else in the
// scorer may take a track's number for a target's.
#ifndef PACSWARM_WORLD_TRACK_MATCHING_H_
#define PACSWARM_WORLD_TRACK_MATCHING_H_

#include <span>
#include <vector>

#include "common/model/assignment.h"
#include "common/model/matrices.h"

namespace pacswarm {

// Matches by position, as GOSPA does with p = 2 and alpha = 2. See
// Rahmathullah, García-Fernández and Svensson, "Generalized optimal sub-pattern
// assignment metric" (2017).
class TrackMatcher {
 public:
  static constexpr int kNoTarget = Assignment::kNone;

  explicit TrackMatcher(double cut_off) : cut_off_squared_(cut_off * cut_off) {}

  // Fills `matches` with a target, or kNoTarget, for each track, and returns
  // the GOSPA. A target that is absent is at NaN.
  double Match(std::span<const Vector3> tracks,
               std::span<const Vector3> targets, std::vector<int>& matches);

 private:
  double cut_off_squared_;
  Assignment assignment_;
};

}  // namespace pacswarm

#endif  // PACSWARM_WORLD_TRACK_MATCHING_H_
