// The figures of the station's picture as a whole: GOSPA, false tracks, changes
// of track, and how soon each target is held.
#ifndef PACSWARM_COORDINATOR_RECORD_PICTURE_METRICS_H_
#define PACSWARM_COORDINATOR_RECORD_PICTURE_METRICS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "common/model/swarm.h"
#include "proto/records.pb.h"
#include "proto/wire.pb.h"

namespace pacswarm {

class PictureMetrics {
 public:
  explicit PictureMetrics(const Swarm& swarm);

  // Of the next tick. `misses` are the errors without their cap.
  void AddTick(const proto::Score::Station& station,
               std::span<const double> misses);
  void Summarize(proto::Summary::Station& summary) const;

 private:
  struct Target {
    int appeared = -1;
    int last_seen = -1;   // The last tick at which it was there.
    int held_since = -1;  // Without a break, until it is acquired.
    bool acquired = false;
    int track = -1;  // The id of the last one that it had.
  };

  Duration period_;
  double radius_;
  int64_t first_scored_;
  int hold_ticks_;
  Duration within_;
  std::vector<Target> targets_;
  int tick_ = 0;

  // Of the part that is scored.
  int64_t ticks_with_gospa_ = 0;
  double gospa_ = 0;
  double false_tracks_ = 0;
  int64_t switches_ = 0;
  int64_t target_ticks_ = 0;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RECORD_PICTURE_METRICS_H_
