// Judges the agents' estimates against the truth.
#ifndef PACSWARM_WORLD_SCORER_H_
#define PACSWARM_WORLD_SCORER_H_

#include <vector>

#include "common/model/gaussian.h"
#include "proto/wire.pb.h"
#include "world/sensing.h"
#include "world/station_scorer.h"
#include "world/track_matching.h"

namespace pacswarm {

class Scorer {
 public:
  explicit Scorer(const Swarm& swarm);

  // Scores the tick that `truth` is at and `advance` ends, taking the estimates
  // out of `advance`.
  void ScoreTick(const Truth& truth, const Sensing& sensing,
                 proto::Advance& advance, proto::Score& score);

  // Its estimates no longer count.
  void Forget(int agent) { LatestOf(agent) = {}; }

 private:
  // An agent's latest estimates, and for a vehicle the target of each, if any.
  struct Matched {
    proto::Advance::Update update;
    std::vector<int> targets;
  };

  struct TargetTotals {
    Packed6 prior;  // The sum of the agents' predicted information.
    Symmetric3<double> gained;
    int priors = 0;
    int detections = 0;
    int trackers = 0;
    int best_agent = -1;
    double best_spread_squared = INFINITY;
    Vector3 best_position;
  };

  // An agent's estimate of a target that somebody has detected in this tick.
  struct Prior {
    const double* covariance;  // Packed.
    double age;                // In ticks.
    TargetTotals* totals;
  };

  Matched& LatestOf(int agent) {
    return agent == station_id_ ? station_ : vehicles_[agent];
  }
  // The `index`th estimate of `update`, predicted to `tick` as its agent would.
  Gaussian BeliefAt(const proto::Advance::Update& update, int index,
                    int tick) const;
  // Its position alone, which is quicker.
  PositionFix Predicted(const proto::Advance::Update& update, int index,
                        int tick) const;
  void MatchTracks(const Truth& truth, Matched& vehicle);
  void SumPriors(int tick);
  void ScoreInformation(const Truth& truth, const Sensing& sensing,
                        const proto::Advance& advance, proto::Score& score);
  void ScoreEstimates(const Truth& truth, proto::Score& score);

  MotionModel motion_;                // The scenario's own.
  std::vector<MotionModel> motions_;  // By agent.
  double error_cap_;
  bool labels_;
  TrackMatcher matcher_;
  StationScorer station_scorer_;
  std::optional<int> station_id_;
  Matched station_;
  std::vector<Matched> vehicles_;
  std::vector<TargetTotals> totals_;  // By target.
  std::vector<Prior> priors_;
  std::vector<Vector3> positions_;  // Of one vehicle's tracks.
};

}  // namespace pacswarm

#endif  // PACSWARM_WORLD_SCORER_H_
