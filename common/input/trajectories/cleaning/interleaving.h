// Evidence that what was read as one target is several.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_INTERLEAVING_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_INTERLEAVING_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "common/input/trajectories/columns/layout.h"
#include "common/input/trajectories/trajectory.h"

namespace pacswarm {

struct Interleaving {
  int64_t line = 0;      // Where it shows.
  int column = -1;       // A spare column that tells the targets apart, if any.
  bool certain = false;  // That the column does.
};

// Looks at the fixes around the file's fastest step, which is a jump between
// targets if there is any. They must be in order of time.
std::optional<Interleaving> FindInterleaving(
    const Layout& layout, const std::vector<Trajectory>& trajectories);

// The warning for one that was left as it is.
std::string InterleavingWarning(const Layout& layout,
                                const Interleaving& found);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_INTERLEAVING_H_
