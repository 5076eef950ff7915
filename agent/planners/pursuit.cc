// Plain pursuit, the simplest rival to any planner: each agent flies straight
// at one target, which its index in the group decides. It listens to nobody.

#include "agent/planner.h"
#include "agent/planning/guidance.h"

namespace pacswarm::planners::pursuit {
namespace {

class PursuitPlanner : public Planner {
 public:
  explicit PursuitPlanner(const proto::Scenario& scenario)
      : guidance_(scenario), period_(ToSeconds(Duration(scenario.period()))) {}

  Decision Decide(const Beliefs& beliefs) override {
    // Until it has seen its own target, it takes the next one that it has.
    const size_t count = beliefs.tracks.size();
    for (size_t i = 0; i < count; ++i) {
      const Track& track = beliefs.tracks[(beliefs.place + i) % count];
      if (!track.held) continue;
      Decision decision = guidance_.Towards(
          beliefs, track.next.position(), period_ * track.next.mean.tail<3>());
      decision.look_at = track.next.position();
      return decision;
    }
    return {beliefs.decision.heading, 0};
  }

 private:
  Guidance guidance_;
  double period_;
};

}  // namespace

inline constexpr PlannerTraits kTraits = {.keys = "", .searches = false};

std::unique_ptr<Planner> Make(const proto::Scenario& scenario) {
  return std::make_unique<PursuitPlanner>(scenario);
}

}  // namespace pacswarm::planners::pursuit
