// The forms that one coordinate takes in a cell.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_COORDINATES_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_COORDINATES_H_

#include <array>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "common/input/trajectories/cells/numbers.h"
#include "common/input/trajectories/columns/headers.h"

namespace pacswarm {

// The two numbers of "45.1,7.2" or "(45.1 7.2)".
std::optional<std::array<std::string, 2>> SplitPair(const std::string& cell);

// In metres or degrees, from a number of `unit`, or from "300 ft", "33.5 S" or
// 33°30'12.5"S. The cell's own unit counts unless `unit_is_given`.
absl::StatusOr<double> ReadCoordinate(const std::string& cell, Role role,
                                      const Unit& unit, bool unit_is_given,
                                      NumberReader& numbers);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_COORDINATES_H_
