// What the coordinator tells agents of the scenario.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_AGENTS_VIEW_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_AGENTS_VIEW_H_

#include "proto/scenario.pb.h"

namespace pacswarm {

// The keys that the schema marks with `agents_see`, and no others.
// `keys` are those of the agent's type. In a fleet, it also gets the link's
// keys that a relay needs to compare its radios.
proto::Scenario AgentsView(const proto::Scenario& keys);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_AGENTS_VIEW_H_
