// A scenario as each of its parts has it, for the rules that know only one type
// of agent and one link.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_VIEWS_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_VIEWS_H_

#include <string>
#include <vector>

#include "common/input/scenario/scenario.h"

namespace pacswarm {

inline Scenario WithKeys(const Scenario& scenario, proto::Scenario keys) {
  Scenario view;
  view.options = std::move(keys);
  view.trajectories = scenario.trajectories;
  return view;
}

// What goes before a warning about the keys with `prefix`, such as
// "fleet.mast.".
inline std::string About(const std::string& prefix) {
  return prefix.empty() ? ""
                        : "for " + prefix.substr(0, prefix.size() - 1) + ", ";
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_VIEWS_H_
