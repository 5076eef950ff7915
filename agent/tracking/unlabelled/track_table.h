// Keeps each track in one slot of Beliefs::tracks, under one id, while it
// lives.
#ifndef PACSWARM_AGENT_TRACKING_UNLABELLED_TRACK_TABLE_H_
#define PACSWARM_AGENT_TRACKING_UNLABELLED_TRACK_TABLE_H_

#include <cstdint>
#include <span>
#include <vector>

#include "agent/beliefs.h"
#include "common/model/assignment.h"

namespace pacswarm {

// A track that is to have a slot.
struct Listed {
  static constexpr int64_t kNoKey = -1;
  static constexpr int kNoSlot = -1;

  // Hypothesis::key, or kNoKey for one that only peers have.
  int64_t key = kNoKey;
  Gaussian state;  // At about the present tick.
  int detection_tick = kNever;
  // False for one that is not to be shown, but that a plot may yet save.
  bool current = true;
  int slot = kNoSlot;
};

// Within this, two agents' tracks, or one agent's before and after a late plot,
// are taken to be of one target. It is wide, as an assignment settles any
// doubt.
inline constexpr double kMatchingGate = 40;

class TrackTable {
 public:
  explicit TrackTable(int slots) : slots_(slots) {}

  // Gives each of `listed` the slot that it had, or else a free one and a new
  // id. All other slots are emptied. Returns for how many there was no room.
  int Place(std::span<Listed> listed, const MotionModel& motion,
            Beliefs& beliefs);

 private:
  struct Slot {
    bool used = false;
    bool kept = false;  // In this call.
    int64_t key = Listed::kNoKey;
  };

  // A late plot may give a track another first plot, and so another key.
  void MatchByPosition(std::span<Listed> listed, const MotionModel& motion,
                       const Beliefs& beliefs);
  void Keep(int slot, Listed& track);

  std::vector<Slot> slots_;
  int next_id_ = 0;
  int tick_ = kNever;  // Of the last call.
  Assignment assignment_;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_UNLABELLED_TRACK_TABLE_H_
