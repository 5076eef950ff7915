// Flies round the points of planner.route, and leaves its sensor to the usual
// aim. The vehicles of one entry start at points that are spread over the
// route.
#include "agent/planner.h"
#include "agent/planning/guidance.h"
#include "common/model/swarm.h"

namespace pacswarm::planners::patrol {
namespace {

class PatrolPlanner : public Planner {
 public:
  explicit PatrolPlanner(const proto::Scenario& scenario)
      : guidance_(scenario) {
    for (const proto::Point& point : scenario.planner().route())
      route_.push_back(ToVector(point));
    const Swarm swarm(scenario);
    for (int place = 0; place < swarm.group_size(); ++place) {
      const AgentSpec agent = swarm[place];
      first_points_.push_back(route_.size() * agent.member /
                              swarm.types()[agent.type].count);
    }
  }

  Decision Decide(const Beliefs& beliefs) override {
    if (route_.size() == 1) return guidance_.Hold(beliefs, route_[0]);
    if (!next_) next_ = first_points_[beliefs.place];
    if (HasReached(beliefs, route_[*next_]))
      next_ = (*next_ + 1) % route_.size();
    return guidance_.Towards(beliefs, route_[*next_], Vector3::Zero());
  }

 private:
  // An aircraft could circle a point for ever that lies inside its turn, so it
  // goes on as soon as it is about that near, at whatever height.
  bool HasReached(const Beliefs& beliefs, const Vector3& point) const {
    const double turn_radius = guidance_.vehicle().turn_radius();
    const Vector3 way = point - beliefs.position;
    return (turn_radius > 0 ? way.head<2>().norm() : way.norm()) <=
           1.2 * turn_radius +
               2 * beliefs.ticks_between_turns * guidance_.limits().step;
  }

  Guidance guidance_;
  std::vector<Vector3> route_;
  std::vector<size_t> first_points_;  // By index in the group.
  std::optional<size_t> next_;
};

}  // namespace

inline constexpr PlannerTraits kTraits = {.keys = "route",
                                          .searches = false,
                                          .follows_targets = false,
                                          .needs_route = true};

std::unique_ptr<Planner> Make(const proto::Scenario& scenario) {
  if (scenario.planner().route().empty()) return nullptr;
  return std::make_unique<PatrolPlanner>(scenario);
}

}  // namespace pacswarm::planners::patrol
