// The part of Schedule that lets agents leave and come back.
#include "coordinator/schedule/schedule.h"

namespace pacswarm {

// A medium that lost a radio with the token in it, or on its way to it, would
// never report that hop. Until the radio is removed it has no position, and so
// is silent and deaf.
void Schedule::ChangeMembers() {
  for (const int index : std::exchange(departing_, {})) {
    TakeOut(index);
    if (options_.ring) {
      GroupOf(index).departed.push_back(index);
    } else {
      medium_->Remove(options_.agents.IdAt(index));
    }
  }
  for (const int index : std::exchange(returning_, {})) BringBack(index);
}

void Schedule::TakeOut(int index) {
  Node& node = nodes_[index];
  node.absent = true;
  node.unfinished = nullptr;
  node.receive_queue.Clear();
  --GroupOf(index).live;
  TellGroup(index, true);
}

void Schedule::BringBack(int index) {
  Node& node = nodes_[index];
  Group& group = GroupOf(index);
  node.absent = false;
  node.restarts = true;
  node.receive_queue.Clear();
  ++group.live;
  std::erase(group.departed, index);
  medium_->Restore(options_.agents.IdAt(index));
  TellGroup(index, false);
  if (!std::exchange(options_.ring ? group.idle : node.idle, false)) return;
  node.ready = now_;
  node.token_lost = false;
  waiting_.push_back(index);
}

void Schedule::TellGroup(int index, bool absent) {
  for (int peer = nodes_[index].next; peer != index; peer = nodes_[peer].next) {
    nodes_[peer].receive_queue.SetAbsent(options_.agents.IdAt(index), absent,
                                         now_);
    nodes_[index].receive_queue.SetAbsent(options_.agents.IdAt(peer),
                                          nodes_[peer].absent, now_);
  }
}

void Schedule::RemoveDepartedRadios(Group& group) {
  for (const int index : std::exchange(group.departed, {}))
    medium_->Remove(options_.agents.IdAt(index));
}

void Schedule::PassOver(int index) {
  if (!options_.ring) {
    nodes_[index].idle = true;
  } else if (GroupOf(index).live > 0) {
    OfferTurn(NextInRing(index), now_, false);
  } else {
    GroupOf(index).idle = true;
  }
}

}  // namespace pacswarm
