#include "agent/tracking/unlabelled/deleter.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "common/model/mission.h"

namespace pacswarm {

Deleter::Deleter(const Swarm& swarm, const proto::Scenario& keys)
    : timeout_(TicksFor(TrackTimeout(keys), keys)),
      sliding_ticks_(TicksFor(std::chrono::seconds(1) +
                                  Duration(keys.broadcast().interval()),
                              keys) +
                     LongestPictureGap(swarm) - 1),
      unfixed_ticks_(sliding_ticks_ +
                     std::max(timeout_, TicksFor(kDefaultTimeout, keys))) {}

void Deleter::DeleteEnded(TrackerState& state) const {
  std::erase_if(state.tracks, [&](const Hypothesis& track) {
    return HasEnded(track, state.time) ||
           !std::isfinite(track.state.mean.sum() +
                          track.state.spread_squared());
  });
}

void Deleter::MergeDuplicates(std::vector<Hypothesis>& tracks) {
  for (size_t newer = tracks.size(); newer-- > 1;) {
    for (size_t older = 0; older < newer; ++older) {
      if ((tracks[older].pictures & tracks[newer].pictures) != 0 ||
          !AreWithin(kSameTargetGate, tracks[older].state, tracks[newer].state))
        continue;
      if (tracks[newer].seen.taken > tracks[older].seen.taken) {
        tracks[newer].key = tracks[older].key;
        tracks[older] = std::move(tracks[newer]);
      }
      tracks.erase(tracks.begin() + newer);
      break;
    }
  }
}

}  // namespace pacswarm
