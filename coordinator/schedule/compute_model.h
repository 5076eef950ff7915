// Decides what a turn costs in virtual time.
#ifndef PACSWARM_COORDINATOR_SCHEDULE_COMPUTE_MODEL_H_
#define PACSWARM_COORDINATOR_SCHEDULE_COMPUTE_MODEL_H_

#include <memory>

#include "absl/status/status.h"
#include "common/input/scenario/scenario.h"
#include "coordinator/schedule/turn_record.h"
#include "proto/records.pb.h"

namespace pacswarm {

class ComputeModel {
 public:
  virtual ~ComputeModel() = default;

  // Sets turn.charged. The real times are filled in; a replay overwrites them.
  virtual absl::Status Charge(TurnRecord& turn) = 0;
  // Whether a replay's agent left the run instead of taking this turn.
  virtual bool HasLeft(const TurnRecord& /*turn*/) { return false; }
  // Whether a replay's agent, which has left, is back at `tick`.
  virtual bool HasReturned(int /*agent*/, int /*tick*/) { return false; }
};

// Whether `turn` is of the agent that `left`, in a tick for which it was out.
bool IsWhileOut(const proto::Summary::DroppedAgent& left,
                const TurnRecord& turn);

// Whether the run of `summary` lost the turn's agent just before that turn.
bool LeftBefore(const proto::Summary& summary, const TurnRecord& turn);

// Whether a new process took that agent's place at `tick`.
bool ReturnedAt(const proto::Summary& summary, int agent, int tick);

// The real time of a turn that its computer is charged for, if it is measured.
inline Duration MeasuredTime(const TurnRecord& turn,
                             const proto::Compute& compute) {
  return compute.mode() == proto::Compute::ELAPSED ? turn.wall : turn.cpu;
}

// Under `schedule: free`, what every turn is charged at least; otherwise 0. A
// measured turn takes compute.burn, and never no time at all.
Duration LeastCharge(const Scenario& scenario);

// Charges as `compute` says. `scenario` must outlive it.
std::unique_ptr<ComputeModel> MakeComputeModel(const Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_SCHEDULE_COMPUTE_MODEL_H_
