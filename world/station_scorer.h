// Judges the station's picture. Someone may look at its screen at any instant,
// and sees its tracks predicted to then.
#ifndef PACSWARM_WORLD_STATION_SCORER_H_
#define PACSWARM_WORLD_STATION_SCORER_H_

#include <vector>

#include "common/model/gaussian.h"
#include "proto/wire.pb.h"
#include "world/track_matching.h"
#include "world/truth.h"

namespace pacswarm {

class StationScorer {
 public:
  explicit StationScorer(const Swarm& swarm);

  // Scores the station's latest `update`, at `offset` into the truth's tick.
  void Score(const Truth& truth, const proto::Advance::Update& update,
             Duration offset, proto::Score::Station& score);

 private:
  struct Shown {
    Vector3 at_tick;
    PositionFix fix;
  };

  void ListTracks(const proto::Estimates& estimates,
                  proto::Score::Station& score) const;

  MotionModel motion_;
  double error_cap_;
  bool labels_;
  TrackMatcher matcher_;
  // By track.
  std::vector<Shown> shown_;
  std::vector<Vector3> positions_;
  std::vector<int> matches_;
  // By target.
  std::vector<Vector3> targets_;
  std::vector<int> track_of_;
};

}  // namespace pacswarm

#endif  // PACSWARM_WORLD_STATION_SCORER_H_
