// One turn, as turns.csv holds it.
#ifndef PACSWARM_COORDINATOR_SCHEDULE_TURN_RECORD_H_
#define PACSWARM_COORDINATOR_SCHEDULE_TURN_RECORD_H_

#include <cstdint>

#include "common/base/time.h"

namespace pacswarm {

struct TurnRecord {
  int tick = 0;
  int group = 0;
  int agent = 0;
  int turn = 0;          // In the tick, from 0.
  int64_t sequence = 0;  // In the run, from 0.
  // Virtual time. The token may be ready early, and wait for the next tick.
  Duration ready{0};
  Duration start{0};
  Duration charged{0};
  bool token_lost = false;  // It started on a timeout.
  bool restart = false;     // It is the agent's first since an absence.
  int heard = 0;
  int bytes = 0;
  // Real time.
  Duration cpu{0};
  Duration wall{0};
  Duration wire{0};
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_SCHEDULE_TURN_RECORD_H_
