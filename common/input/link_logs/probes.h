// A log of a link as it was recorded.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_PROBES_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_PROBES_H_

#include <optional>
#include <string>
#include <vector>

#include "common/base/time.h"
#include "common/input/link_logs/findings.h"

namespace pacswarm {

inline constexpr int64_t kMaxProbes = 5'000'000;
inline constexpr char kTooManyProbes[] = "the log has over 5,000,000 probes";
inline constexpr double kMaxDelaySeconds = 3600;
inline constexpr double kMaxLogSeconds = 1e8;

struct Probe {
  // When it was sent, from any start. All have a time, or none.
  std::optional<Duration> time;
  std::optional<Duration> delay;  // None if it was lost.
};

struct ProbeLog {
  std::string form;  // Such as "ping's output".
  bool round_trips = true;
  std::vector<Probe> probes;  // In the order of sending.
  // The time between probes, if the log shows it and they have no times.
  std::optional<Duration> interval;
  // How long the last probe holds, if the log says.
  std::optional<Duration> last_length;
  Findings notes;
  Findings warnings;
  Findings time_warnings;  // Those that link.sample_interval settles.
};

// A count that returns to 0 at `wrap`, as one that goes on from `newest`. A
// little behind the newest is a late reply, and far behind is a wrap.
inline int64_t Unwrapped(int64_t number, int64_t newest, int64_t wrap) {
  if (number >= wrap) return number;
  const int64_t earliest = newest - wrap / 4;
  return earliest + ((number - earliest) % wrap + wrap) % wrap;
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_PROBES_H_
