// Where a recorded target is between its fixes.
#ifndef PACSWARM_COMMON_MODEL_TRAJECTORY_POSITION_H_
#define PACSWARM_COMMON_MODEL_TRAJECTORY_POSITION_H_

#include <algorithm>
#include <cstdint>
#include <optional>

#include "common/model/proto_arrays.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

// On the straight line between two fixes. None before the first fix, after the
// last, and across a gap longer than `max_gap`.
inline std::optional<Vector3> TrajectoryPosition(
    const proto::Tracks::Track& trajectory, int64_t time,
    int64_t max_gap = INT64_MAX) {
  const auto& times = trajectory.time_ns();
  const int next = std::ranges::lower_bound(times, time) - times.begin();
  if (next == times.size()) return std::nullopt;
  Vector3 to = VectorAt(trajectory.position(), next);
  if (times[next] == time) return to;
  if (next == 0 || times[next] - times[next - 1] > max_gap) return std::nullopt;
  const Vector3 from = VectorAt(trajectory.position(), next - 1);
  const double flown = time - times[next - 1];
  return from + (to - from) * (flown / (times[next] - times[next - 1]));
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_TRAJECTORY_POSITION_H_
