#include "coordinator/record/picture_metrics.h"

#include <cmath>
#include <span>
#include <utility>

#include "common/base/histogram.h"
#include "common/model/mission.h"
#include "coordinator/radio/link_stats.h"

namespace pacswarm {

PictureMetrics::PictureMetrics(const Swarm& swarm)
    : period_(swarm.scenario().period()),
      radius_(ScoreRadius(swarm.scenario(), swarm.ScoringScale())),
      first_scored_(FirstScoredTick(swarm.scenario())),
      hold_ticks_(TicksFor(std::chrono::seconds(1), swarm.scenario())),
      within_(swarm.scenario().score().within()),
      targets_(swarm.scenario().targets().count()) {}

void PictureMetrics::AddTick(const proto::Score::Station& station,
                             std::span<const double> misses) {
  const bool scored = tick_ >= first_scored_;
  for (size_t index = 0; index < misses.size(); ++index) {
    Target& target = targets_[index];
    if (!std::isnan(misses[index])) {
      if (target.appeared < 0) target.appeared = tick_;
      target.last_seen = tick_;
      target_ticks_ += scored ? 1 : 0;
    }
    if (target.acquired) continue;
    target.held_since =
        misses[index] <= radius_
            ? (target.held_since < 0 ? tick_ : target.held_since)
            : -1;
    target.acquired =
        target.held_since >= 0 && tick_ + 1 - target.held_since >= hold_ticks_;
  }
  for (int i = 0; i < station.track_ids_size(); ++i) {
    if (station.track_targets(i) < 0) continue;
    const int before = std::exchange(targets_[station.track_targets(i)].track,
                                     station.track_ids(i));
    if (scored && before >= 0 && before != station.track_ids(i)) ++switches_;
  }
  if (scored && station.has_gospa()) {
    ++ticks_with_gospa_;
    gospa_ += station.gospa();
    false_tracks_ += station.false_tracks();
  }
  ++tick_;
}

void PictureMetrics::Summarize(proto::Summary::Station& summary) const {
  const auto ratio = [](double sum, double count) {
    return count > 0 ? sum / count : NAN;
  };
  summary.set_gospa(ratio(gospa_, ticks_with_gospa_));
  summary.set_false_tracks(ratio(false_tracks_, ticks_with_gospa_));
  summary.set_switches(
      ratio(switches_, ToSeconds(target_ticks_ * period_) / 60));
  Histogram seconds;
  int in_time = 0;
  for (const Target& target : targets_) {
    // The end of the run has left it open whether a newcomer will be in time.
    const bool open = !target.acquired && target.last_seen == tick_ - 1 &&
                      ((target.held_since < 0 ? tick_ : target.held_since) -
                       target.appeared) *
                              period_ <=
                          within_;
    if (target.appeared < 0 || (open && target.appeared > 0)) continue;
    const Duration taken = target.acquired
                               ? (target.held_since - target.appeared) * period_
                               : kForever;
    seconds.Add(ToSeconds(taken));
    in_time += target.acquired && taken <= within_ ? 1 : 0;
  }
  *summary.mutable_time_to_track() = ToSpread(seconds);
  summary.set_acquired(ratio(in_time, seconds.count()));
}

}  // namespace pacswarm
