// Infers how a track file's times are to be read: their unit, or the order of
// their dates. Errors name the key that settles them, but not the file.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_TIME_INFERENCE_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_TIME_INFERENCE_H_

#include "absl/status/status.h"
#include "common/input/trajectories/columns/layout.h"
#include "common/input/trajectories/diagnostics.h"
#include "common/input/trajectories/formats/tools.h"

namespace pacswarm {

// Fills in `layout.time`.
absl::Status InferTimeFormat(const proto::Targets& targets, const Tool& tool,
                             Layout& layout, Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_TIME_INFERENCE_H_
