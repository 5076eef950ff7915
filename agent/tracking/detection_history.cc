#include "agent/tracking/detection_history.h"

#include <algorithm>

#include "common/base/check.h"
#include "common/base/flatten.h"

namespace pacswarm {

DetectionHistory::DetectionHistory(int targets, int ticks, int agents,
                                   const MotionModel& motion,
                                   const Filter& filter)
    : motion_(motion),
      filter_(filter),
      ticks_(ticks),
      length_(ticks + 2),
      agents_(agents),
      targets_(targets),
      slots_(static_cast<size_t>(targets) * length_),
      detections_(slots_.size() * agents) {}

void DetectionHistory::AdvanceTo(int tick) {
  PACSWARM_CHECK(tick >= now_);
  for (; now_ < tick; ++now_, now_slot_ = (now_slot_ + 1) % length_) {
    for (int target = 0; target < std::ssize(targets_); ++target) {
      // The oldest slot is about to be reused, so the next must be up to date.
      FilterUntil(target, now_ - ticks_);
      slots_[IndexOf(target, now_ + 1)].detections = 0;
    }
  }
}

PACSWARM_FLATTEN bool DetectionHistory::Add(const Detection& detection) {
  PACSWARM_CHECK(detection.tick >= 0 && detection.tick <= now_);
  if (detection.tick < now_ - ticks_) return false;
  const size_t index = IndexOf(detection.target, detection.tick);
  int& count = slots_[index].detections;
  Detection* const first = &detections_[index * agents_];
  Detection* const at = std::ranges::lower_bound(
      first, first + count, detection.agent, {}, &Detection::agent);
  if (at != first + count && at->agent == detection.agent) return true;
  PACSWARM_CHECK(count < agents_);
  std::move_backward(at, first + count, first + count + 1);
  *at = detection;
  ++count;
  int& valid_until = targets_[detection.target].valid_until;
  valid_until = std::min(valid_until, detection.tick - 1);
  return true;
}

void DetectionHistory::Add(const Cue& cue) {
  Target& target = targets_[cue.target];
  if (target.cue_tick != kNever) return;
  target.cue_tick = std::max(cue.tick, now_ - ticks_);
  target.cue = cue.track;
  motion_.Predict(target.cue_tick - cue.tick, target.cue);
  target.valid_until = std::min(target.valid_until, target.cue_tick - 1);
}

const DetectionHistory::Estimate& DetectionHistory::At(int target) {
  FilterUntil(target, now_);
  return slots_[IndexOf(target, now_)].after;
}

void DetectionHistory::Forget(int target) {
  for (int age = 0; age < length_; ++age) {
    slots_[IndexOf(target, now_ - age)].after.held = false;
  }
}

void DetectionHistory::FilterUntil(int target, int tick) {
  Target& kept = targets_[target];
  for (; kept.valid_until < tick; ++kept.valid_until) {
    const int next = kept.valid_until + 1;
    const size_t index = IndexOf(target, next);
    Estimate& estimate = slots_[index].after;
    const Estimate& before = slots_[IndexOf(target, next - 1)].after;
    if (before.held) {
      estimate.held = true;
      estimate.detection_tick = before.detection_tick;
      CopyGaussian(before.track, estimate.track);
      motion_.Predict(1, estimate.track);
    } else if (next == kept.cue_tick) {
      estimate = {true, next, kept.cue};
    } else {
      estimate.held = false;
    }
    for (int i = 0; i < slots_[index].detections; ++i) {
      const Detection& detection = detections_[index * agents_ + i];
      if (estimate.held) {
        filter_.Update(detection.from, detection.measurement, estimate.track);
      } else {
        estimate.track = filter_.Start(detection.from, detection.measurement);
      }
      estimate.held = true;
      estimate.detection_tick = next;
    }
  }
}

}  // namespace pacswarm
