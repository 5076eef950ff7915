// The unit in which a key's number is shown.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_KEY_UNITS_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_KEY_UNITS_H_

#include <string>

#include "proto/scenario.pb.h"

namespace pacswarm {

// "m", or "units" in the paper's world, which has no unit of length.
std::string LengthUnit(const proto::Scenario& scenario);

// Such as "dB" or "m/s". Empty for a count, a share, a duration, and anything
// that is not a number.
std::string KeyUnit(const std::string& key, const proto::Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_KEY_UNITS_H_
