#include "world/scorer.h"

#include "common/base/flatten.h"
#include "common/base/maths.h"
#include "common/model/mission.h"
#include "common/model/proto_arrays.h"
#include "common/model/symmetric6.h"

namespace pacswarm {

Scorer::Scorer(const Swarm& swarm)
    : motion_(swarm.scenario()),
      error_cap_(swarm.ScoringScale()),
      labels_(HasLabels(swarm.scenario())),
      matcher_(ScoreRadius(swarm.scenario(), error_cap_)),
      station_scorer_(swarm),
      station_id_(swarm.station()),
      vehicles_(swarm.vehicles()) {
  for (int id = 0; id < swarm.size(); ++id)
    motions_.emplace_back(swarm[id].keys);
}

void Scorer::ScoreTick(const Truth& truth, const Sensing& sensing,
                       proto::Advance& advance, proto::Score& score) {
  score.Clear();
  totals_.assign(
      truth.targets().size(),
      TargetTotals{
          .prior = Packed6::Zero(), .gained = {}, .best_position = Absent()});
  ScoreInformation(truth, sensing, advance, score);

  for (proto::Advance::Update& update : *advance.mutable_updates()) {
    Matched& latest = LatestOf(update.agent());
    latest.update.Swap(&update);
    if (&latest != &station_) MatchTracks(truth, latest);
  }
  for (const int agent : advance.dropped()) Forget(agent);
  ScoreEstimates(truth, score);
  if (station_id_) {
    station_scorer_.Score(truth, station_.update,
                          Duration(advance.station_offset_ns()),
                          *score.mutable_station());
  }
}

void Scorer::MatchTracks(const Truth& truth, Matched& vehicle) {
  const auto& slots = vehicle.update.estimates().targets();
  if (labels_) return vehicle.targets.assign(slots.begin(), slots.end());
  positions_.clear();
  for (int i = 0; i < slots.size(); ++i)
    positions_.push_back(Predicted(vehicle.update, i, truth.tick()).position);
  matcher_.Match(positions_, truth.targets(), vehicle.targets);
}

Gaussian Scorer::BeliefAt(const proto::Advance::Update& update, int index,
                          int tick) const {
  const Doubles& tracks = update.estimates().tracks();
  Gaussian belief{StateAt(tracks, index), Unpack(PackedAt(tracks, index))};
  motions_[update.agent()].Predict(tick - update.tick(), belief);
  return belief;
}

PositionFix Scorer::Predicted(const proto::Advance::Update& update, int index,
                              int tick) const {
  const Doubles& tracks = update.estimates().tracks();
  if (tick == update.tick()) {
    const auto p = PackedAt(tracks, index);
    return {StateAt(tracks, index).head<3>(),
            ToMatrix({p[0], p[1], p[2], p[3], p[4], p[5]})};
  }
  const Gaussian belief = BeliefAt(update, index, tick);
  return {belief.position(), belief.covariance.topLeftCorner<3, 3>()};
}

// The inversions are the world's largest cost, so they go in SIMD lanes.
void Scorer::SumPriors(int tick) {
  priors_.clear();
  for (const auto& [update, targets] : vehicles_) {
    const proto::Estimates& estimates = update.estimates();
    for (int i = 0; i < estimates.targets_size(); ++i) {
      if (targets[i] == TrackMatcher::kNoTarget) continue;
      TargetTotals& totals = totals_[targets[i]];
      if (totals.detections == 0) continue;
      priors_.push_back({PackedAt(estimates.tracks(), i).data(),
                         1.0 * (tick - update.tick()), &totals});
    }
  }
  OnWidestLanes([&]<typename T>() {
    for (size_t first = 0; first < priors_.size(); first += kWidth<T>) {
      const int used = std::min<int>(priors_.size() - first, kWidth<T>);
      Prior in[kWidth<T>];
      for (int i = 0; i < kWidth<T>; ++i)
        in[i] = priors_[first + std::min(i, used - 1)];
      Symmetric6<T> p = GatherSymmetric6<T>([&](int i, int row, int column) {
        return in[i].covariance[PackedIndex(row, column)];
      });
      motion_.PredictCovariance(Gather<T>([&](int i) { return in[i].age; }),
                                [&](int row, int column) -> T& {
                                  return p[PackedIndex(row, column)];
                                });
      const Symmetric6<T> information = Inverse(p);
      for (int lane = 0; lane < used; ++lane) {
        TargetTotals& totals = *in[lane].totals;
#pragma GCC unroll 21
        for (int i = 0; i < kPackedSize; ++i)
          totals.prior[i] += information[i][lane];
        ++totals.priors;
      }
    }
  });
}

// The paper's true loss: minus the gain in log det from the sum of all agents'
// predicted information to that plus H^T R^-1 H for each real detection.
PACSWARM_FLATTEN void Scorer::ScoreInformation(const Truth& truth,
                                               const Sensing& sensing,
                                               const proto::Advance& advance,
                                               proto::Score& score) {
  int detections = 0;
  int dropped = 0;
  for (const int agent : advance.sensed()) {
    detections += sensing.reported(agent);
    dropped += sensing.dropped(agent);
    for (const int target : sensing.detected(agent)) {
      const Vector3 d =
          OffVertical(truth.targets()[target] - truth.agents()[agent]);
      totals_[target].gained += sensing.sensor(agent).Information(d);
      ++totals_[target].detections;
    }
  }
  SumPriors(truth.tick());
  double loss = 0;
  for (TargetTotals& totals : totals_) {
    // The gain over knowing nothing is infinite: a first sighting counts as 0.
    if (totals.priors == 0) continue;
    const Symmetric3<double> before = PositionInformation(totals.prior);
    totals.gained += before;
    loss -= Log(Ldl3(totals.gained).Determinant() / Ldl3(before).Determinant());
  }
  score.set_detections(detections);
  if (dropped > 0) score.set_dropped_detections(dropped);
  // Nobody knows which recorded detections are true.
  score.set_true_loss(truth.recorded().empty() ? loss : NAN);
}

PACSWARM_FLATTEN void Scorer::ScoreEstimates(const Truth& truth,
                                             proto::Score& score) {
  double nees_sum = 0;
  int nees_count = 0;
  for (const auto& [update, targets] : vehicles_) {
    for (int i = 0; i < update.estimates().targets_size(); ++i) {
      const int target = targets[i];
      if (target == TrackMatcher::kNoTarget ||
          !Present(truth.targets()[target]))
        continue;
      const PositionFix belief = Predicted(update, i, truth.tick());
      TargetTotals& totals = totals_[target];
      ++totals.trackers;
      if (belief.covariance.trace() < totals.best_spread_squared) {
        totals.best_spread_squared = belief.covariance.trace();
        totals.best_agent = update.agent();
        totals.best_position = belief.position;
      }
      if (update.tick() == truth.tick()) {
        const Vector3 miss = belief.position - truth.targets()[target];
        nees_sum += miss.dot(Inverse3(belief.covariance) * miss);
        ++nees_count;
      }
    }
  }
  score.set_nees(nees_count > 0 ? nees_sum / nees_count : NAN);
  for (size_t target = 0; target < totals_.size(); ++target) {
    const TargetTotals& totals = totals_[target];
    const Vector3& position = truth.targets()[target];
    score.add_trackers(totals.trackers);
    score.add_agents(totals.best_agent);
    Append(totals.best_position, *score.mutable_estimates());
    score.add_spreads(
        totals.trackers > 0 ? std::sqrt(totals.best_spread_squared) : NAN);
    // fmin gives the cap for the NaN of an untracked target.
    const double error = (totals.best_position - position).norm();
    score.add_errors(Present(position) ? std::fmin(error, error_cap_) : NAN);
  }
}

}  // namespace pacswarm
