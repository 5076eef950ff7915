// Puts an agent together from its role, its planner and its filter.
#ifndef PACSWARM_AGENT_MAKE_AGENT_H_
#define PACSWARM_AGENT_MAKE_AGENT_H_

#include <memory>

#include "absl/status/statusor.h"
#include "agent/agent.h"
#include "agent/methods.h"

namespace pacswarm {

// The agent `id` of `swarm`, which it does not keep. The agents of one thread
// may share a stopwatch. An error completes "agent 3 has left: ...".
absl::StatusOr<std::unique_ptr<Agent>> MakeAgent(const Swarm& swarm, int id,
                                                 Stopwatch& stopwatch,
                                                 const Methods& methods = {});

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_MAKE_AGENT_H_
