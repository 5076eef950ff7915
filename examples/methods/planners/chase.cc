#include "agent/planner.h"

#include "common/base/maths.h"

namespace pacswarm::planners::chase {

class Chase : public Planner {
  Decision Decide(const Beliefs& beliefs) override {
    const Track& track = beliefs.tracks[beliefs.place % beliefs.tracks.size()];
    if (!track.held) return beliefs.decision;
    const Vector3 way = track.next.position() - beliefs.position;
    return {.heading = Atan2(way.y(), way.x()), .climb = 0};
  }
};

std::unique_ptr<Planner> Make(const proto::Scenario&) {
  return std::make_unique<Chase>();
}

}  // namespace pacswarm::planners::chase
