// The detections of the last ticks, with each target's track after every one of
// those ticks. A detection that comes late is put in at the tick at which it
// was taken, and the track is filtered again from there. So the result is, bit
// for bit, that of taking everything in order: by tick, and within a tick by
// agent.
//
// It holds only the detections that have arrived. Their memory is used again as
// they grow too old, so it allocates only when more arrive for a target and a
// tick than did before, and in a small swarm never.
#ifndef PACSWARM_AGENT_TRACKING_DETECTION_HISTORY_H_
#define PACSWARM_AGENT_TRACKING_DETECTION_HISTORY_H_

#include <vector>

#include "agent/beliefs.h"
#include "agent/tracking/scan.h"
#include "agent/tracking/schmidt.h"

namespace pacswarm {

class DetectionHistory {
 public:
  struct Estimate {
    bool held = false;
    int detection_tick = kNever;  // Or that of its cue.
    Gaussian track;
    Considered considered = {};
  };

  // What takes the filters' place under navigation errors.
  struct Considering {
    Schmidt schmidt;
    double speed_sigma;
  };

  // It reaches `ticks` back, for detections by up to `agents` agents. `motion`
  // and `filters` must outlive it.
  DetectionHistory(int targets, int ticks, int agents,
                   const MotionModel& motion, const Filters& filters,
                   std::optional<Considering> considering = std::nullopt);

  // Moves on to `tick`, which never goes back.
  void AdvanceTo(int tick);

  // False if it is too old. A detection that is already there counts no second
  // time.
  bool Add(const Scan& scan);
  // A cue comes before the first detection, however old it is.
  void Add(const Cue& cue);

  // Whether At() would give something new, beyond a prediction.
  bool Changed(int target) const { return targets_[target].valid_until < now_; }
  // The track at the present tick.
  const Estimate& At(int target);
  // Drops a track that rounding has ruined.
  void Forget(int target);

 private:
  struct Stored {
    Vector3 from;
    Vector3 measurement;
    int agent;
    int type;
  };
  struct Slot {
    Estimate after;
    std::vector<Stored> detections;  // By agent.
  };
  struct Target {
    int valid_until = -1;  // The last tick whose estimate is up to date.
    int cue_tick = kNever;
    Gaussian cue;
  };

  // For a tick that the ring holds, or the next.
  size_t IndexOf(int target, int tick) const {
    const int slot = now_slot_ + (tick - now_);
    return static_cast<size_t>(target) * length_ + (slot < 0 ? slot + length_
                                                    : slot == length_ ? 0
                                                                      : slot);
  }
  void Insert(const Scan& scan, const Detection& detection);
  void FilterUntil(int target, int tick);
  void Consider(const Stored& detection, int tick, Estimate& estimate) const;

  const MotionModel& motion_;
  const Filters& filters_;
  const std::optional<Considering> considering_;
  int ticks_;
  int length_;  // Of each target's ring, which also holds the tick before.
  int agents_;
  int now_ = -1;
  int now_slot_ = 0;  // In each ring.
  std::vector<Target> targets_;
  std::vector<Slot> slots_;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_DETECTION_HISTORY_H_
