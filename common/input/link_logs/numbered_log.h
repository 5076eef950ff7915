// Puts together the probes of a program that numbers them. It need not mention
// a lost one, so the gaps and the closing totals tell of those.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_NUMBERED_LOG_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_NUMBERED_LOG_H_

#include <map>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "common/input/link_logs/ping_event.h"
#include "common/input/link_logs/ping_interval.h"
#include "common/input/link_logs/probes.h"

namespace pacswarm {

// Errors say only what is wrong: the caller knows where.
class NumberedLog {
 public:
  explicit NumberedLog(PingEvent (*interpret)(const PingLine&))
      : interpret_(interpret) {}

  absl::Status Add(const PingLine& line);
  absl::StatusOr<ProbeLog> Finish();

 private:
  // One run of the program. A log may hold several.
  struct Run {
    std::optional<int64_t> first;  // The number, if the opening line is there.
    std::map<int64_t, std::optional<Duration>> delays;
    std::vector<ProbeStamp> stamps;
    int64_t replies = 0;
    int64_t errors = 0;      // Since the last line that had a number.
    int64_t line = 0;        // The last that belongs to it; 0 if there is none.
    bool timed_out = false;  // It shows every loss, so needs no closing line.
  };
  struct Pace {
    size_t end;  // Of a run, among the log's probes.
    std::optional<Duration> interval;
  };

  absl::Status AddProbe(const PingEvent& event, const PingLine& line);
  absl::Status AddTotals(const PingEvent& event, int64_t line);
  absl::Status EndOpenRun();
  // Adds the run's probes with the numbers from `first` to before `end`.
  absl::Status EndRun(int64_t first, int64_t end,
                      std::optional<double> stated_interval = std::nullopt);
  void SetTimes();

  PingEvent (*interpret_)(const PingLine&);
  ProbeLog log_;
  Run run_;
  std::vector<Pace> paces_;
  std::vector<ProbeStamp> first_stamps_;  // Of each run.
  absl::string_view host_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_NUMBERED_LOG_H_
