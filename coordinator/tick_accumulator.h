// What the agents' turns come to in a tick: the Advance for the world, the rows
// of turns, and the digest. All three are in a fixed order, whichever group's
// answers came first.
#ifndef PACSWARM_COORDINATOR_TICK_ACCUMULATOR_H_
#define PACSWARM_COORDINATOR_TICK_ACCUMULATOR_H_

#include <cstdint>
#include <vector>

#include "common/model/swarm.h"
#include "common/model/vehicle.h"
#include "coordinator/schedule/turn_record.h"
#include "proto/wire.pb.h"

namespace pacswarm {

class TickAccumulator {
 public:
  explicit TickAccumulator(const Swarm& swarm);

  // Takes the estimates out of `done`.
  void AddTurn(const TurnRecord& turn, proto::TurnDone& done);
  void OnTurnEnd(int agent);
  // The station's turn takes no time, and is in no row.
  void AddStationTurn(const TurnRecord& turn, proto::TurnDone& done);
  void Drop(int agent) { agents_[agent].dropped = true; }

  void CloseTick(int tick, proto::Advance& advance,
                 std::vector<TurnRecord>& turns);

  void AddSnapshot(const proto::Snapshot& snapshot);
  // Of every snapshot, and every decision and estimate of the closed ticks.
  uint64_t digest() const { return digest_; }

 private:
  struct Result {
    bool has_decision = false;
    Decision decision;
    bool has_estimates = false;
    int estimates_tick = 0;
    proto::Estimates estimates;
  };
  void TakeEstimates(const TurnRecord& turn, proto::TurnDone& done);

  struct AgentResults {
    Result running;
    Result ended;
    bool sensed = false;
    bool dropped = false;
  };
  struct GroupTick {
    uint64_t digest = 0;
    std::vector<TurnRecord> turns;
  };

  std::vector<AgentResults> agents_;
  std::vector<GroupTick> groups_;  // The station counts as one more.
  uint64_t digest_ = 0;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_TICK_ACCUMULATOR_H_
