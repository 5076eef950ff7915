// Puts together the probes of Windows's ping. In every language it prints one
// line for each, between a line that names the host and a block of statistics.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_WINDOWS_LOG_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_WINDOWS_LOG_H_

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "common/input/link_logs/ping_line.h"
#include "common/input/link_logs/probes.h"

namespace pacswarm {

// Errors say only what is wrong: the caller knows where.
class WindowsLog {
 public:
  // Whether `line` is a sign of such a log.
  static bool Recognises(const PingLine& line);

  absl::Status Add(const PingLine& line);
  absl::StatusOr<ProbeLog> Finish();

 private:
  // A line that stands for a probe, or may.
  struct Entry {
    int64_t line;
    absl::string_view text;
    std::optional<Duration> delay;
    bool certain;  // If not, it is a probe only if the totals bear that out.
  };

  absl::Status AddTotals(const PingTotals& totals, int64_t line);
  void TakeEntries(bool confirmed);

  ProbeLog log_;
  std::vector<Entry> entries_;  // Since the last opening line or totals.
  bool opened_ = false;         // An opening line comes right before them.
  PingTotals so_far_;           // This run's, if Ctrl-Break has shown them.
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_WINDOWS_LOG_H_
