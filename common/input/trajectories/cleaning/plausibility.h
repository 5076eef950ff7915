// The figures that show a wrong unit or frame at a glance.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_PLAUSIBILITY_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_PLAUSIBILITY_H_

#include <string>

#include "common/input/trajectories/columns/layout.h"
#include "common/input/trajectories/formats/fix_reader.h"
#include "common/input/trajectories/trajectory_file.h"

namespace pacswarm {

// Warns where the figures suggest another reading of what had to be assumed.
// Times must rise strictly.
void CheckPlausible(const Layout& layout, const proto::Targets& targets,
                    const FileFixes& fixes, Diagnostics& diagnostics);

// The targets, duration, top speed and extent.
std::string Summarize(const Layout& layout, const Recording& recording);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CLEANING_PLAUSIBILITY_H_
