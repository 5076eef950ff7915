// Beliefs::SharedInformation in SIMD lanes, for a planner that has many to sum.
#ifndef PACSWARM_AGENT_PLANNING_SHARED_INFORMATION_H_
#define PACSWARM_AGENT_PLANNING_SHARED_INFORMATION_H_

#include "agent/beliefs.h"
#include "common/base/lanes.h"

namespace pacswarm {

template <typename T>
void SumSharedInformation(const Beliefs& beliefs, int target, Packed6& sum) {
  constexpr int kLast = kPackedSize - 1;
  constexpr int kParts = kLast / kWidth<T>;
  T parts[kParts] = {};
  double last = 0;
  const auto add = [&](const Packed6& term) {
#pragma GCC unroll 10
    for (int i = 0; i < kParts; ++i)
      parts[i] += Load<T>(term.data() + i * kWidth<T>);
    last += term[kLast];
  };
  add(beliefs.tracks[target].information);
  for (const Peer& peer : beliefs.peers) {
    const PeerTrack& track = peer.tracks[target];
    if (track.sent_tick >= beliefs.tick - 1 && !track.fused)
      add(track.information);
  }
#pragma GCC unroll 10
  for (int i = 0; i < kParts; ++i) Store(parts[i], sum.data() + i * kWidth<T>);
  sum[kLast] = last;
}

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_PLANNING_SHARED_INFORMATION_H_
