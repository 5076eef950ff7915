// Finds a filter or a planner by its name, which is that of its file.
#include "proto/method_kinds.h"

#include "agent/filter.h"
#include "agent/planner.h"
#include "agent/python_host.h"

namespace pacswarm {

#define DECLARE_FILTER(name)                                     \
  namespace filters::name {                                      \
  std::unique_ptr<Filter> Make(const proto::Scenario& scenario); \
  }
#define DECLARE_PLANNER(name)                                     \
  namespace planners::name {                                      \
  std::unique_ptr<Planner> Make(const proto::Scenario& scenario); \
  }
PACSWARM_FILTERS(DECLARE_FILTER)
PACSWARM_PLANNERS(DECLARE_PLANNER)

std::unique_ptr<Filter> MakeFilter(const proto::Scenario& scenario) {
#define TRY_FILTER(name) \
  if (scenario.filter().kind() == #name) return filters::name::Make(scenario);
  PACSWARM_FILTERS(TRY_FILTER)
  return nullptr;
}

std::unique_ptr<Planner> MakePlanner(const proto::Scenario& scenario) {
#define TRY_PLANNER(name) \
  if (scenario.planner().kind() == #name) return planners::name::Make(scenario);
  PACSWARM_PLANNERS(TRY_PLANNER)
  if (PlansInPython(scenario) && PythonHost::current != nullptr) {
    return PythonHost::current->MakePlanner(scenario);
  }
  return nullptr;
}

}  // namespace pacswarm
