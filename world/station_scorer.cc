#include "world/station_scorer.h"

#include <algorithm>
#include <cmath>

#include "common/base/flatten.h"
#include "common/model/mission.h"
#include "common/model/proto_arrays.h"

namespace pacswarm {

StationScorer::StationScorer(const Swarm& swarm)
    : motion_(swarm.scenario()),
      error_cap_(swarm.ScoringScale()),
      labels_(HasLabels(swarm.scenario())),
      matcher_(ScoreRadius(swarm.scenario(), error_cap_)),
      targets_(swarm.scenario().targets().count()) {}

PACSWARM_FLATTEN void StationScorer::Score(const Truth& truth,
                                           const proto::Advance::Update& update,
                                           Duration offset,
                                           proto::Score::Station& score) {
  const proto::Estimates& estimates = update.estimates();
  const double seconds = ToSeconds(offset);
  shown_.clear();
  positions_.clear();
  for (int i = 0; i < estimates.targets_size(); ++i) {
    Gaussian belief{StateAt(estimates.tracks(), i),
                    Unpack(PackedAt(estimates.tracks(), i))};
    motion_.Predict(truth.tick() - update.tick(), belief);
    shown_.push_back(
        {belief.position(), motion_.PositionAfter(seconds, belief)});
    positions_.push_back(shown_.back().fix.position);
  }
  for (int target = 0; target < std::ssize(targets_); ++target)
    targets_[target] = truth.TargetAfter(target, offset);
  score.set_gospa(matcher_.Match(positions_, targets_, matches_));
  score.set_false_tracks(std::ranges::count(matches_, TrackMatcher::kNoTarget));
  // A labelled track is its target's, however far off it is.
  track_of_.assign(targets_.size(), -1);
  for (int i = 0; i < estimates.targets_size(); ++i) {
    const int target = labels_ ? estimates.targets(i) : matches_[i];
    if (target != TrackMatcher::kNoTarget) track_of_[target] = i;
  }
  if (!labels_) ListTracks(estimates, score);

  double nees_sum = 0;
  int nees_count = 0;
  for (int target = 0; target < std::ssize(targets_); ++target) {
    const Vector3& position = targets_[target];
    const int i = track_of_[target];
    double distance = INFINITY;
    if (i >= 0 && Present(position)) {
      const PositionFix& fix = shown_[i].fix;
      const Vector3 miss = fix.position - position;
      distance = miss.norm();
      Append(shown_[i].at_tick, *score.mutable_estimates());
      score.add_spreads(std::sqrt(fix.covariance.trace()));
      score.add_ages(truth.tick() - estimates.detection_ticks(i) +
                     seconds / motion_.period());
      nees_sum += miss.dot(Inverse3(fix.covariance) * miss);
      ++nees_count;
    } else {
      Append(Absent(), *score.mutable_estimates());
      score.add_spreads(NAN);
      score.add_ages(NAN);
    }
    score.add_errors(Present(position) ? std::fmin(distance, error_cap_) : NAN);
    score.add_misses(Present(position) ? distance : NAN);
  }
  score.set_offset_ns(offset.count());
  score.set_nees(nees_count > 0 ? nees_sum / nees_count : NAN);
}

void StationScorer::ListTracks(const proto::Estimates& estimates,
                               proto::Score::Station& score) const {
  for (int i = 0; i < estimates.targets_size(); ++i) {
    score.add_track_ids(estimates.ids(i));
    score.add_track_targets(matches_[i]);
    Append(shown_[i].at_tick, *score.mutable_track_values());
    score.add_track_values(std::sqrt(shown_[i].fix.covariance.trace()));
  }
}

}  // namespace pacswarm
