// Confirms the candidates that are all but sure to be targets.
//
// Bearings of two targets may cross too, and such a ghost scores as well as a
// target does. Three rules keep ghosts out. What one camera adds by seeing the
// same thing again does not count, since it says nothing of the range. A
// candidate must score clearly better than any other that has one of its plots.
// And one that only two cameras have seen waits a while for a third.
#ifndef PACSWARM_AGENT_TRACKING_UNLABELLED_CONFIRMER_H_
#define PACSWARM_AGENT_TRACKING_UNLABELLED_CONFIRMER_H_

#include <vector>

#include "agent/tracking/unlabelled/hypothesis.h"

namespace pacswarm {

class Confirmer {
 public:
  Confirmer(const Swarm& swarm, const AgentSpec& agent);

  // As a tick ends.
  void Confirm(TrackerState& state);

 private:
  bool IsReady(const Candidate& candidate, int tick) const;

  size_t most_tracks_;
  int wait_ticks_ = 0;  // For a third camera, if there is one.
  std::vector<int> ready_;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_UNLABELLED_CONFIRMER_H_
