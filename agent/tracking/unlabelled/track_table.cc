#include "agent/tracking/unlabelled/track_table.h"

#include <algorithm>
#include <span>

#include "agent/tracking/unlabelled/hypothesis.h"

namespace pacswarm {

void TrackTable::Keep(int slot, Listed& track) {
  slots_[slot] = {true, true, track.key};
  track.slot = slot;
}

void TrackTable::MatchByPosition(std::span<Listed> listed,
                                 const MotionModel& motion,
                                 const Beliefs& beliefs) {
  assignment_.Reset(slots_.size(), listed.size());
  for (int slot = 0; slot < std::ssize(slots_); ++slot) {
    if (slots_[slot].kept || !beliefs.tracks[slot].held) continue;
    Gaussian before = beliefs.tracks[slot].next;
    if (beliefs.tick == tick_) before = motion.Retrodict(before, false);
    if (beliefs.tick > tick_) motion.Predict(beliefs.tick - tick_ - 1, before);
    for (int i = 0; i < std::ssize(listed); ++i) {
      if (listed[i].slot == Listed::kNoSlot)
        assignment_.Offer(slot, i,
                          kMatchingGate - Separation(before, listed[i].state));
    }
  }
  assignment_.Solve();
  for (int i = 0; i < std::ssize(listed); ++i) {
    if (assignment_.row_of(i) != Assignment::kNone)
      Keep(assignment_.row_of(i), listed[i]);
  }
}

int TrackTable::Place(std::span<Listed> listed, const MotionModel& motion,
                      Beliefs& beliefs) {
  for (Slot& slot : slots_) slot.kept = false;
  bool all_known = true;
  for (Listed& track : listed) {
    const auto known = std::ranges::find_if(slots_, [&](const Slot& slot) {
      return slot.used && !slot.kept && slot.key == track.key;
    });
    if (track.key != Listed::kNoKey && known != slots_.end())
      Keep(known - slots_.begin(), track);
    all_known = all_known && track.slot != Listed::kNoSlot;
  }
  if (!all_known) MatchByPosition(listed, motion, beliefs);
  tick_ = beliefs.tick;
  for (size_t slot = 0; slot < slots_.size(); ++slot) {
    if (!slots_[slot].used) continue;
    slots_[slot].used = slots_[slot].kept;
    Track& track = beliefs.tracks[slot];
    track.held = track.has_now = false;
    track.news_tick = track.detection_tick = kNever;
  }
  int unplaced = 0;
  for (Listed& track : listed) {
    if (track.slot != Listed::kNoSlot || !track.current) continue;
    const auto free = std::ranges::find(slots_, false, &Slot::used);
    if (free == slots_.end()) {
      ++unplaced;
      continue;
    }
    Keep(free - slots_.begin(), track);
    beliefs.tracks[track.slot].id = next_id_++;
  }
  return unplaced;
}

}  // namespace pacswarm
