// Keeps the turns that run at once on each host within its processors. More
// would only stretch each other's wall time towards the deadline.
#ifndef PACSWARM_COORDINATOR_SCHEDULE_PROCESSOR_SLOTS_H_
#define PACSWARM_COORDINATOR_SCHEDULE_PROCESSOR_SLOTS_H_

#include <deque>
#include <optional>

namespace pacswarm {

// For the agents of one schedule on one host.
class ProcessorSlots {
 public:
  explicit ProcessorSlots(int processors) : free_(processors) {}

  // Whether the agent's turn may run now. If not, it waits.
  bool Take(int agent) {
    if (free_ == 0) {
      waiting_.push_back(agent);
      return false;
    }
    --free_;
    return true;
  }

  // A turn has ended. Returns the agent whose turn takes its place.
  std::optional<int> Release() {
    if (waiting_.empty()) {
      ++free_;
      return std::nullopt;
    }
    const int agent = waiting_.front();
    waiting_.pop_front();
    return agent;
  }

 private:
  int free_;
  std::deque<int> waiting_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_SCHEDULE_PROCESSOR_SLOTS_H_
