// Events in virtual time. Ties go by kind, then by the order of scheduling.
#ifndef PACSWARM_COORDINATOR_EVENT_QUEUE_H_
#define PACSWARM_COORDINATOR_EVENT_QUEUE_H_

#include <utility>
#include <vector>

#include "common/base/check.h"
#include "common/base/time.h"

namespace pacswarm {

template <typename Kind>
class EventQueue {
 public:
  struct Event {
    Duration time;
    Kind kind;
    int index;  // Of whatever it is about.
  };

  bool empty() const { return events_.empty(); }
  const Event& next() const { return events_.back(); }

  size_t size() const { return events_.size(); }
  // The event that has `rank` others before it.
  const Event& operator[](size_t rank) const { return events_.rbegin()[rank]; }

  void Push(Duration time, Kind kind, int index) {
    PACSWARM_CHECK(time >= now_);
    // A ring has an event or two at a time, for which a heap is slower.
    auto after = events_.end();
    while (after != events_.begin() &&
           std::pair(after[-1].time, after[-1].kind) <= std::pair(time, kind))
      --after;
    events_.insert(after, {time, kind, index});
  }

  Event Pop() {
    const Event event = next();
    events_.pop_back();
    now_ = event.time;
    return event;
  }

 private:
  std::vector<Event> events_;  // The earliest last.
  Duration now_{0};
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_EVENT_QUEUE_H_
