#include "coordinator/schedule/attendance.h"

#include <algorithm>

namespace pacswarm {

Attendance::Attendance(const Swarm& swarm) {
  for (int id = 0; id < swarm.vehicles(); ++id) {
    for (const proto::Agents::Absence* absence : swarm.AbsencesOf(id))
      watched_[id].plan.emplace_back(*absence, swarm.scenario().period());
  }
  MoveTo(0, [](int /*agent*/) { return false; });
}

void Attendance::MoveTo(int tick,
                        absl::FunctionRef<bool(int agent)> has_process) {
  if (watched_.empty()) return;
  changes_ = {};
  for (auto& [id, agent] : watched_) {
    const bool away = std::ranges::any_of(
        agent.plan,
        [&](const AbsentTicks& ticks) { return ticks.Contains(tick); });
    if (agent.state == State::kJustLost) {
      agent.state = State::kLost;
    } else if (away && agent.state == State::kPresent) {
      agent.state = State::kAbsent;
      agent.absence = absences_.size();
      absences_.emplace_back().set_agent(id);
      absences_.back().set_tick(tick);
      changes_.departed.push_back(id);
    } else if (!away && agent.state == State::kAbsent) {
      agent.state = State::kPresent;
      absences_[agent.absence].set_returned_tick(tick);
      changes_.returned.push_back(id);
    } else if (!away && agent.state == State::kLost && has_process(id)) {
      agent.state = State::kPresent;
      changes_.returned.push_back(id);
      changes_.recovered.push_back(id);
    }
  }
}

void Attendance::Summarize(int steps, proto::Summary& summary) const {
  for (const proto::Summary::Absence& absence : absences_) {
    if (absence.tick() < steps) *summary.add_absences() = absence;
  }
}

}  // namespace pacswarm
