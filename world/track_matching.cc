#include "world/track_matching.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "world/target_paths.h"

namespace pacswarm {

double TrackMatcher::Match(std::span<const Vector3> tracks,
                           std::span<const Vector3> targets,
                           std::vector<int>& matches) {
  assignment_.Reset(tracks.size(), targets.size());
  for (size_t track = 0; track < tracks.size(); ++track) {
    for (size_t target = 0; target < targets.size(); ++target) {
      assignment_.Offer(
          track, target,
          cut_off_squared_ - (tracks[track] - targets[target]).squaredNorm());
    }
  }
  assignment_.Solve();
  matches.resize(tracks.size());
  int64_t unmatched =
      std::ssize(tracks) + std::ranges::count_if(targets, Present);
  double sum = 0;
  for (size_t track = 0; track < tracks.size(); ++track) {
    matches[track] = assignment_.column_of(track);
    if (matches[track] == kNoTarget) continue;
    sum += (tracks[track] - targets[matches[track]]).squaredNorm();
    unmatched -= 2;
  }
  return std::sqrt(sum + unmatched * cut_off_squared_ / 2);
}

}  // namespace pacswarm
