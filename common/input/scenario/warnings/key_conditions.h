// The conditions under which keys apply, as the schema names them.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_KEY_CONDITIONS_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_KEY_CONDITIONS_H_

#include <string>

#include "common/input/scenario/scenario.h"
#include "common/input/scenario/schema.h"

namespace pacswarm {

// Why `condition` does not hold, to complete "KEY does nothing here, because";
// empty if it does. It is asked of a `field` of `section`. For a list,
// `section` is the item in question, unless it is a point. `swarm` is the
// scenario's.
std::string WhyNot(proto::Rule::Condition condition, const Scenario& scenario,
                   const Swarm& swarm, const Field& field,
                   const Section& section);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_WARNINGS_KEY_CONDITIONS_H_
