// Reads the tracks of a GPX file. Each <trk> is a target.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_GPX_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_GPX_H_

#include <string>

#include "absl/status/statusor.h"
#include "common/input/trajectories/formats/fix_reader.h"

namespace pacswarm {

// A parsed document takes several times its size in memory.
inline constexpr size_t kMaxGpxMebibytes = 256;
inline constexpr int kMaxGpxDepth = 32;

bool IsXml(absl::string_view text);

// Fills in `layout` to say what was read. Entities that the file declares stay
// as they are written. Errors name the file and the line.
absl::StatusOr<FileFixes> ReadGpx(const std::string& file,
                                  absl::string_view text,
                                  const proto::Targets& targets, Layout& layout,
                                  Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_GPX_H_
