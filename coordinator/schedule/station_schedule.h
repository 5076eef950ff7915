// The station takes one turn at the start of each tick, on what has arrived
// from every group by then. It has no token, and its turn costs no virtual
// time.
#ifndef PACSWARM_COORDINATOR_SCHEDULE_STATION_SCHEDULE_H_
#define PACSWARM_COORDINATOR_SCHEDULE_STATION_SCHEDULE_H_

#include <algorithm>
#include <vector>

#include "coordinator/schedule/receive_queue.h"
#include "coordinator/schedule/turn_record.h"

namespace pacswarm {

class StationSchedule {
 public:
  // The station's id is the number of vehicles.
  explicit StationSchedule(int id) : queue_(0, id) { turn_.agent = id; }

  void OnArrival(Duration time, const MessagePtr& message) {
    if (!dropped_) queue_.Push(time, message);
  }

  // Call it before any group's schedule has begun the tick.
  void StartTurn(int tick, Duration now) {
    turn_.tick = turn_.sequence = tick;
    turn_.start = now;
    queue_.Collect(now, heard_);
    // Which group's broadcasts came in first depends on the real network.
    std::ranges::sort(heard_, {}, [](const MessagePtr& message) {
      return std::pair(message->sender, message->sequence);
    });
  }
  TurnRecord& turn() { return turn_; }
  const std::vector<MessagePtr>& heard() const { return heard_; }

  void Drop() {
    dropped_ = true;
    queue_.Clear();
  }
  bool dropped() const { return dropped_; }

 private:
  ReceiveQueue queue_;
  TurnRecord turn_;
  std::vector<MessagePtr> heard_;
  bool dropped_ = false;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_SCHEDULE_STATION_SCHEDULE_H_
