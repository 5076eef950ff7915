#include "agent/tracking/detection_history.h"

#include <algorithm>
#include <utility>

#include "common/base/check.h"
#include "common/base/flatten.h"

namespace pacswarm {
namespace {

// Up to so many agents, a slot has room for all from the start. That is about
// as much memory as its estimate takes.
constexpr int kSmallSwarm = 8;

}  // namespace

DetectionHistory::DetectionHistory(int targets, int ticks, int agents,
                                   const MotionModel& motion,
                                   const Filters& filters,
                                   std::optional<Considering> considering)
    : motion_(motion),
      filters_(filters),
      considering_(std::move(considering)),
      ticks_(ticks),
      length_(ticks + 2),
      agents_(agents),
      targets_(targets),
      slots_(static_cast<size_t>(targets) * length_) {
  if (agents > kSmallSwarm) return;
  for (Slot& slot : slots_) slot.detections.reserve(agents);
}

void DetectionHistory::AdvanceTo(int tick) {
  PACSWARM_CHECK(tick >= now_);
  for (; now_ < tick; ++now_, now_slot_ = (now_slot_ + 1) % length_) {
    for (int target = 0; target < std::ssize(targets_); ++target) {
      // The oldest slot is about to be reused, so the next must be up to date.
      FilterUntil(target, now_ - ticks_);
      slots_[IndexOf(target, now_ + 1)].detections.clear();
    }
  }
}

PACSWARM_FLATTEN bool DetectionHistory::Add(const Scan& scan) {
  PACSWARM_CHECK(scan.tick >= 0 && scan.tick <= now_);
  if (scan.tick < now_ - ticks_) return false;
  for (const Detection& detection : scan.detections) Insert(scan, detection);
  return true;
}

void DetectionHistory::Insert(const Scan& scan, const Detection& detection) {
  std::vector<Stored>& stored =
      slots_[IndexOf(detection.target, scan.tick)].detections;
  // Doubling would leave much of a large swarm's memory unused.
  if (stored.size() == stored.capacity())
    stored.reserve(
        std::min<size_t>(stored.size() * 5 / 4 + kSmallSwarm, agents_));
  const auto at =
      std::ranges::lower_bound(stored, scan.agent, {}, &Stored::agent);
  if (at != stored.end() && at->agent == scan.agent) return;
  stored.insert(at,
                {detection.from, detection.measurement, scan.agent, scan.type});
  int& valid_until = targets_[detection.target].valid_until;
  valid_until = std::min(valid_until, scan.tick - 1);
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

void DetectionHistory::Consider(const Stored& detection, int tick,
                                Estimate& estimate) const {
  const auto& [schmidt, speed_sigma] = *considering_;
  const Source source{detection.agent, detection.type, tick};
  if (estimate.held &&
      schmidt.Update(source, detection.from, detection.measurement,
                     estimate.track, estimate.considered))
    return;
  schmidt.Start(source, detection.from,
                schmidt.type(detection.type)
                    .sensor->Locate(detection.from, detection.measurement),
                speed_sigma, estimate.track, estimate.considered);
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
      if (considering_)
        considering_->schmidt.Predict(1,
                                      estimate.considered = before.considered);
    } else if (next == kept.cue_tick) {
      estimate = {true, next, kept.cue};
    } else {
      estimate.held = false;
    }
    for (const Stored& detection : slots_[index].detections) {
      const Filter& filter = *filters_[detection.type];
      if (considering_) {
        Consider(detection, next, estimate);
      } else if (estimate.held) {
        filter.Update(detection.from, detection.measurement, estimate.track);
      } else {
        estimate.track = filter.Start(detection.from, detection.measurement);
      }
      estimate.held = true;
      estimate.detection_tick = next;
    }
  }
}

}  // namespace pacswarm
