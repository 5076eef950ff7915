// What each client is told at the start.
#ifndef PACSWARM_COORDINATOR_SETUP_H_
#define PACSWARM_COORDINATOR_SETUP_H_

#include <string>

#include "common/input/scenario/scenario.h"
#include "coordinator/client_registry.h"
#include "proto/wire.pb.h"

namespace pacswarm {

// Nothing of the link.
proto::Frame WorldSetupFrame(const Scenario& scenario,
                             const std::string& run_key);

// Nothing of the truth: `view` is the scenario's AgentsView, and `seed` the
// run's.
proto::Frame AgentSetupFrame(const proto::Scenario& view, uint64_t seed,
                             const AgentSpec& agent, const std::string& run_key,
                             ClientRegistry& clients);

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_SETUP_H_
