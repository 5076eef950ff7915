// The figures of each entry of a fleet.
#ifndef PACSWARM_COORDINATOR_RECORD_ENTRY_METRICS_H_
#define PACSWARM_COORDINATOR_RECORD_ENTRY_METRICS_H_

#include <vector>

#include "common/base/histogram.h"
#include "common/model/swarm.h"
#include "coordinator/record/run_observer.h"

namespace pacswarm {

class EntryMetrics {
 public:
  explicit EntryMetrics(const Swarm& swarm);

  // `scored` is whether the tick's distances count.
  void AddTick(const TickRecord& record, bool scored);
  // One of the agent's broadcasts has reached the station within the run.
  void AddStationArrival(int agent) { ++entries_[types_[agent]].at_station; }

  // Fills in `fleet`.
  void Summarize(proto::Summary& summary) const;

 private:
  struct Entry {
    bool flies = false;
    Histogram turn_time_us;
    Histogram charged_us;
    Histogram distance;
    double closest_target = NAN;
    double flown = 0;
    int64_t broadcasts = 0;
    int64_t bytes = 0;
    int64_t heard = 0;
    int64_t at_station = 0;
  };

  const Swarm swarm_;
  std::vector<Entry> entries_;
  // By vehicle.
  std::vector<int> types_;
  std::vector<Vector3> last_positions_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RECORD_ENTRY_METRICS_H_
