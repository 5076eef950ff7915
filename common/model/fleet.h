// Turns the entries of `fleet` into the keys that their agents fly with.
#ifndef PACSWARM_COMMON_MODEL_FLEET_H_
#define PACSWARM_COMMON_MODEL_FLEET_H_

#include <vector>

#include "proto/scenario.pb.h"

namespace pacswarm {

// How many agents each group has.
int GroupSize(const proto::Scenario& scenario);

// `entry` with all that it takes from `scenario`'s own sections.
// agents.programs and agents.absent name their agents, and are not inherited.
proto::FleetEntry CompleteEntry(const proto::FleetEntry& entry,
                                const proto::Scenario& scenario);

// For each entry whose count is not 0, the scenario as it is for its agents. It
// has that entry's sections, agents.per_group, and those entries in complete
// form. So it describes the same swarm as `scenario`.
std::vector<proto::Scenario> KeysOfEntries(const proto::Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_FLEET_H_
