// Reads what `ping` prints on Linux, BusyBox, macOS, BSD or Windows, or
// `fping`.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_PING_OUTPUT_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_PING_OUTPUT_H_

#include "absl/status/statusor.h"
#include "common/input/link_logs/probes.h"
#include "common/input/text/text_file.h"

namespace pacswarm {

enum class PingProgram { kNone, kUnix, kFping, kWindows };

struct PingSigns {
  PingProgram program = PingProgram::kNone;  // That which most lines suggest.
  bool certain = false;  // They are more than a table's title could explain.
};

PingSigns FindPingSigns(const TextFile& file);

// Every error is InvalidArgument, and names the file and line.
absl::StatusOr<ProbeLog> ReadPingOutput(const TextFile& file,
                                        PingProgram program);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_PING_OUTPUT_H_
