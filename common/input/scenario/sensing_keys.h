// Completes the keys of navigation and of labels, and checks those of sensing
// that depend on each other.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_SENSING_KEYS_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_SENSING_KEYS_H_

#include "common/input/scenario/origins.h"
#include "common/input/scenario/scenario.h"

namespace pacswarm {

// The keys that `preset` sets, and no others.
proto::Navigation PresetNavigation(proto::Navigation::Preset preset);

absl::Status CompleteSensing(const Origins& origins, Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_SENSING_KEYS_H_
