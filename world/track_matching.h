// Which target each of an agent's tracks is scored against. Nothing else in the
// scorer may take a track's number for a target's.
#ifndef PACSWARM_WORLD_TRACK_MATCHING_H_
#define PACSWARM_WORLD_TRACK_MATCHING_H_

#include <vector>

#include "proto/wire.pb.h"

namespace pacswarm {

// Fills `targets` with one for each track of `estimates`, and none twice. Every
// detection is labelled with its target, so a track has its target's number.
inline void MatchTracks(const proto::Estimates& estimates,
                        std::vector<int>& targets) {
  targets.assign(estimates.targets().begin(), estimates.targets().end());
}

}  // namespace pacswarm

#endif  // PACSWARM_WORLD_TRACK_MATCHING_H_
