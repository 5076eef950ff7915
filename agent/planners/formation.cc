// The planner for real vehicles and narrow sensors. Its class has a header, so
// that users' planners can build on it.
#include "agent/planning/formation.h"

namespace pacswarm::planners::formation {

inline constexpr PlannerTraits kTraits = {.keys = "",
                                          .earlier_name = "lookahead"};

std::unique_ptr<Planner> Make(const proto::Scenario& scenario) {
  return std::make_unique<FormationPlanner>(scenario);
}

}  // namespace pacswarm::planners::formation
