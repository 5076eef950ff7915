// The part of TickDriver that lets agents leave and come back. Both happen
// between ticks, so that a replay can do the same.
#include "absl/strings/str_cat.h"
#include "coordinator/tick_driver.h"

namespace pacswarm {

void TickDriver::Drop(int agent) {
  accumulator_.Drop(agent);
  attendance_.Lose(agent);
}

void TickDriver::PlanAbsences(proto::Advance& advance) {
  const int next = tick() + 1;
  attendance_.MoveTo(next, [&](int agent) {
    return clients_.agent(agent).gone
               ? clients_.HasSuccessor(agent)
               : context_.compute_model.HasReturned(agent, next);
  });
  const Attendance::Changes& changes = attendance_.changes();
  for (const int agent : changes.departed) advance.add_departed(agent);
  for (const int agent : changes.returned) advance.add_returned(agent);
  for (const int agent : changes.recovered) {
    if (!clients_.agent(agent).gone) continue;
    advance.add_rejoined(agent);
    rejoined_.push_back(agent);
    context_.observer.OnNotice(absl::StrCat(
        clients_.Succeed(agent, next).Name(), " is back at tick ", next));
  }
}

void TickDriver::ApplyAbsences() {
  const Attendance::Changes& changes = attendance_.changes();
  for (const int agent : changes.departed) {
    nodes_[agent].partition->schedule.Depart(agent);
    std::fill_n(&heard_[agent * swarm_.group_size()], swarm_.group_size(), 0);
  }
  for (const int agent : changes.returned) {
    swarm_.IsStation(agent) ? station_->Return()
                            : nodes_[agent].partition->schedule.Return(agent);
  }
  for (const int agent : std::exchange(rejoined_, {})) {
    if (swarm_.IsVehicle(agent)) {
      NoteHost(agent);
      tokens_.OnRejoin(agent);
    }
    if (clients_.agent(agent).gone) continue;
    proto::Frame setup = setups_.ForAgent(agent);
    clients_.Ask(clients_.agent(agent), setup);
    unready_.insert(agent);
  }
}

}  // namespace pacswarm
