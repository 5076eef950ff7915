// Finds the keys that can do nothing in a scenario, from the conditions that
// the schema declares beside each key.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_IDLE_KEYS_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_IDLE_KEYS_H_

#include <string>
#include <vector>

#include "common/input/scenario/scenario.h"

namespace pacswarm {

struct IdleKey {
  std::string key;  // Dotted, as in "link.burst.r" or "link.outages[0]".
  // Whether it differs from its default, and from its preset.
  bool changed = false;
  // Completes "KEY does nothing here, because ...".
  std::string reason;
};

// A key that several entries of a fleet inherit is idle only if it is for all.
// In the schema's order. This goes by values and not by what was written, so
// that a scenario printed with every default gives the same.
std::vector<IdleKey> IdleKeys(const Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_IDLE_KEYS_H_
