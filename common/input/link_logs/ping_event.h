// What a line means, in the output of the programs that number their probes.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_PING_EVENT_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_PING_EVENT_H_

#include <optional>
#include <vector>

#include "common/input/link_logs/ping_line.h"

namespace pacswarm {

struct PingEvent {
  enum Kind {
    kUnknown,
    kRemark,   // Understood, and about no probe.
    kOpening,  // A run starts, and counts from `number`.
    kReply,
    kSilence,    // No reply has come, though one may still.
    kTimeout,    // No reply has come, and none will be shown.
    kSendError,  // About a probe that it does not number.
    kFailedRun,  // The program gave up before its first probe.
    kTotals,     // The run ends.
  };

  Kind kind = kUnknown;
  int64_t number = 0;
  double seconds = 0;      // A reply's round trip.
  bool duplicate = false;  // The line is marked as one.
  PingTotals totals = {};
  // Every round trip of the run, where the totals list them.
  std::vector<std::optional<double>> listed = {};
  absl::string_view host = {};  // Where one log may hold several.
};

// For iputils in any language, BusyBox, macOS and the BSDs.
PingEvent UnixPingEvent(const PingLine& line);
PingEvent FpingEvent(const PingLine& line);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_PING_EVENT_H_
