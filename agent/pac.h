// The perception-action cycle of one agent: sense, communicate, infer, decide,
// move. It knows nothing of connections, and allocates nothing in a turn but
// for planners' messages.
#ifndef PACSWARM_AGENT_PAC_H_
#define PACSWARM_AGENT_PAC_H_

#include <memory>
#include <span>
#include <vector>

#include "agent/beliefs.h"
#include "agent/messages/broadcast_codec.h"
#include "agent/planner.h"
#include "agent/planning/clearance.h"
#include "agent/stopwatch.h"
#include "agent/tracking/tracker.h"
#include "proto/wire.pb.h"

namespace pacswarm {

class Pac {
 public:
  // Broadcasts from the agent's own group, of the right shape.
  using Heard = std::span<const proto::Broadcast* const>;

  // The agents of one thread may share a stopwatch. The station, whose id
  // follows the vehicles', only communicates and infers, and needs no planner.
  Pac(int id, const proto::Scenario& scenario, Stopwatch& stopwatch,
      std::unique_ptr<Planner> planner, std::unique_ptr<Filter> filter);
  // With the planner and the filter that the scenario names.
  Pac(int id, const proto::Scenario& scenario, Stopwatch& stopwatch)
      : Pac(id, scenario, stopwatch, MakePlanner(scenario),
            MakeFilter(scenario)) {}

  // `observations` are those of the turn's tick. Fills in all of `done` but
  // held_ns.
  void TakeTurn(const proto::Turn& turn,
                const proto::Observations& observations, Heard heard,
                proto::TurnDone& done);

  // If it is not OK, the last turn's answer is void.
  const absl::Status& planner_status() const { return planner_status_; }
  const Beliefs& beliefs() const { return beliefs_; }
  const BroadcastCodec& codec() const { return codec_; }

 private:
  void Sense(const proto::Turn& turn, const proto::Observations& observations);
  // Returns how many detections were too old.
  int Communicate(Heard heard);
  void Infer();
  void Decide();
  void Move(int64_t sequence, proto::TurnDone& done);
  // For the world to score. A real vehicle would not spend time on this.
  void ReportEstimates(proto::TurnDone& done) const;

  Stopwatch& stopwatch_;
  Duration burn_;
  int id_;
  bool is_station_;
  bool aims_;  // Its sensor sees only where it is pointed.
  double cue_variance_;
  double speed_sigma_;
  std::unique_ptr<Vehicle> vehicle_;
  BroadcastCodec codec_;
  Tracker tracker_;
  std::unique_ptr<Planner> planner_;
  absl::Status planner_status_;
  Clearance clearance_;
  Beliefs beliefs_;
  std::vector<Detection> detections_;  // Of this turn.
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_PAC_H_
