// The time between probes, from stamps of a clock that may have been set.
#ifndef PACSWARM_COMMON_INPUT_LINK_LOGS_PING_INTERVAL_H_
#define PACSWARM_COMMON_INPUT_LINK_LOGS_PING_INTERVAL_H_

#include <optional>
#include <span>

#include "common/input/link_logs/probes.h"

namespace pacswarm {

struct ProbeStamp {
  int64_t probe = 0;  // Rises from each stamp to the next.
  double sent = 0;    // In seconds.
  int64_t line = 0;
};

// `stated_seconds` is the interval by the closing line, which counts unless the
// clock jumped. Jumps are left out, and reported in `log`. Nothing unless the
// interval is from 1 us to an hour.
std::optional<Duration> PingInterval(std::span<const ProbeStamp> stamps,
                                     std::optional<double> stated_seconds,
                                     ProbeLog& log);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_LINK_LOGS_PING_INTERVAL_H_
