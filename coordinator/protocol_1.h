// The wire's edge: the only part of the coordinator that looks inside what the
// clients of protocol 1 send. An error completes the sentence "agent 3 sent
// ...".
#ifndef PACSWARM_COORDINATOR_PROTOCOL_1_H_
#define PACSWARM_COORDINATOR_PROTOCOL_1_H_

#include "absl/status/status.h"
#include "common/model/swarm.h"
#include "common/model/vehicle.h"
#include "coordinator/schedule/turn_record.h"
#include "proto/wire.pb.h"

namespace pacswarm {

// `measurement_size` is that of the agent's sensor.
absl::Status CheckTurnDone(const AgentSpec& agent, int measurement_size,
                           const TurnRecord& turn, const proto::TurnDone& done);

// Only what a user's planner can get wrong in the built-in agent, which is all
// that a run in one process needs.
absl::Status CheckPlannersPart(const AgentSpec& agent,
                               const proto::TurnDone& done);

Decision DecisionOf(const proto::TurnDone& done);

// That which the agent gave, or else the one that protocol 1 implies.
proto::Envelope EnvelopeOf(const TurnRecord& turn, const proto::TurnDone& done);

// Mixes what `done` decides and estimates into `digest`.
void AddToDigest(const TurnRecord& turn, const proto::TurnDone& done,
                 uint64_t& digest);

absl::Status CheckReport(const Swarm& swarm, int tick,
                         const proto::Report& report);

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_PROTOCOL_1_H_
