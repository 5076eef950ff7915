// Logs that have to be exported before they can be read.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_UNSUPPORTED_LOGS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_UNSUPPORTED_LOGS_H_

#include <filesystem>

#include "absl/status/status.h"

namespace pacswarm {

// If `file` starts as such a log does, an error that names the file and the
// usual tool. A pipe is not looked at, as it can be read only once.
absl::Status RefuseForeignLog(const std::filesystem::path& file);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_UNSUPPORTED_LOGS_H_
