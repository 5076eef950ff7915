// An earlier path, kept for users' planners and filters.
#ifndef PACSWARM_AGENT_FORMATION_H_
#define PACSWARM_AGENT_FORMATION_H_

#include "agent/planning/formation.h"

namespace pacswarm {

inline bool NeedsFormation(const proto::Scenario& scenario) {
  return KeyBeyondPaper(scenario) != nullptr;
}

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_FORMATION_H_
