// What each `cause` of study.csv means, and which key may cure it.
#ifndef PACSWARM_COMMON_RESULTS_CAUSE_ADVICE_H_
#define PACSWARM_COMMON_RESULTS_CAUSE_ADVICE_H_

#include <string>

namespace pacswarm {

inline const char* CauseAdvice(const std::string& cause) {
  if (cause == "range")
    return "The receivers are too far away. Try more link.power, or "
           "link.relay_hops.";
  if (cause == "airtime")
    return "The agents send more than the radio can carry. Try a longer "
           "broadcast.interval.";
  if (cause == "collisions")
    return "Radios send at the same time, so their packets collide. Try more "
           "link.send_jitter, or another "
           "link.access.";
  if (cause == "latency")
    return "Messages arrive, but too late. Try a radio with less link.latency.";
  if (cause == "loss")
    return "Too many messages are lost. See link.loss, link.burst, "
           "link.outages and link.samples.";
  if (cause == "interval")
    return "The agents send too rarely. Try a shorter broadcast.interval.";
  return "The radio is unlikely to be the cause: it ages the agents' data by "
         "under half a time step. Look at the vehicles, sensors and planner.";
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_RESULTS_CAUSE_ADVICE_H_
