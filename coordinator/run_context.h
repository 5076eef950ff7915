// What the coordinator works with. All of it must outlive the run.
#ifndef PACSWARM_COORDINATOR_RUN_CONTEXT_H_
#define PACSWARM_COORDINATOR_RUN_CONTEXT_H_

#include <vector>

#include "common/base/clock.h"
#include "common/input/scenario/scenario.h"
#include "common/net/machine.h"
#include "coordinator/record/run_observer.h"
#include "coordinator/schedule/compute_model.h"

namespace pacswarm {

struct RunContext {
  // The agents are then this program's own, in this thread. There is no wire to
  // time or to distrust, and turns are taken one by one.
  bool in_process() const { return handed_over != nullptr; }

  const Scenario& scenario;
  Transport& transport;
  Clock& clock;
  ComputeModel& compute_model;
  RunObserver& observer;
  // In one process, where an agent finds the broadcasts that its turn hears.
  std::vector<const proto::Broadcast*>* handed_over = nullptr;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RUN_CONTEXT_H_
