// Who is in the run at each tick. A vehicle is absent while agents.absent says
// so, and any agent from the loss of its process until another takes its place.
#ifndef PACSWARM_COORDINATOR_SCHEDULE_ATTENDANCE_H_
#define PACSWARM_COORDINATOR_SCHEDULE_ATTENDANCE_H_

#include <map>
#include <vector>

#include "absl/functional/function_ref.h"
#include "common/model/mission.h"
#include "common/model/swarm.h"
#include "proto/records.pb.h"

namespace pacswarm {

class Attendance {
 public:
  // Each by rising id.
  struct Changes {
    std::vector<int> departed;
    std::vector<int> returned;
    std::vector<int> recovered;  // Those of `returned` that had been lost.
  };

  // It starts at tick 0.
  explicit Attendance(const Swarm& swarm);

  // A turn has fallen to an agent that has no process. It stays out for the
  // next tick at least, so that every record shows it to have been away.
  void Lose(int agent) { watched_[agent].state = State::kJustLost; }

  // Moves on to `tick`. `has_process` says whether a lost agent has one again.
  void MoveTo(int tick, absl::FunctionRef<bool(int agent)> has_process);

  // Those as the present tick began.
  const Changes& changes() const { return changes_; }

  // Adds the absences by agents.absent in the first `steps` ticks.
  void Summarize(int steps, proto::Summary& summary) const;

 private:
  enum class State { kPresent, kAbsent, kJustLost, kLost };

  struct Watched {
    std::vector<AbsentTicks> plan;
    State state = State::kPresent;
    size_t absence = 0;  // While it is absent, an index into absences_.
  };

  std::map<int, Watched> watched_;  // Only those that are ever away.
  Changes changes_;
  std::vector<proto::Summary::Absence> absences_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_SCHEDULE_ATTENDANCE_H_
