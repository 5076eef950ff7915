#include "coordinator/radio/staleness.h"

#include <algorithm>

#include "common/model/link.h"
#include "common/model/mission.h"
#include "common/model/swarm.h"

namespace pacswarm {
// A delay adds itself. If a share d of broadcasts arrives, the wait for the
// next adds (1 - d) / d of the time between two. Each cause of loss has its
// share of that, at the station or over all receivers, whichever gets less.
proto::Summary::Staleness StalenessOf(const LinkStats& stats,
                                      const proto::Scenario& scenario,
                                      int steps) {
  const proto::Link& link = scenario.link();
  const double period_ms = scenario.period() / 1e6;
  const double offered = stats.sent + stats.replaced + stats.dropped;
  const double seconds = ToSeconds(steps * Duration(scenario.period()));
  const auto share = [](const FateCounts& fates, Fate fate) {
    return 1.0 * fates[fate] / std::max<int64_t>(fates.total(), 1);
  };
  const FateCounts& fates =
      stats.station_fates.total() > 0 &&
              share(stats.station_fates, Fate::kDelivered) <
                  share(stats.fates, Fate::kDelivered)
          ? stats.station_fates
          : stats.fates;
  proto::Summary::Staleness staleness;
  if (offered == 0) return staleness;
  const Swarm swarm(scenario);
  const double spacing = 1.0 * steps * swarm.vehicles() / offered;
  const double left_radio = stats.sent / offered;
  // A link that delivers next to nothing adds about the length of the run.
  const double arrives =
      std::max(share(fates, Fate::kDelivered), spacing / steps);
  const auto wait = [&](Fate fate) {
    return spacing * share(fates, fate) / arrives;
  };
  // In a ring every agent waits for every hop.
  const int hops = scenario.schedule() == proto::Scenario::TOKEN_RING
                       ? swarm.group_size()
                       : 1;
  const double in_radio_ms =
      stats.in_radio_us / 1e3 / std::max<int64_t>(stats.sent, 1);
  const double after_radio_ms =
      std::fmax(stats.delay_ms.Mean() - in_radio_ms, 0);
  // Where more airtime is asked for than there is, collisions only follow.
  const bool overloaded =
      SharesChannel(link) && stats.BusiestAirtime() > seconds;
  staleness.set_range(wait(Fate::kOutOfRange));
  staleness.set_loss(wait(Fate::kLost));
  staleness.set_collisions(overloaded ? 0 : wait(Fate::kCollided));
  staleness.set_airtime(hops * in_radio_ms / period_ms +
                        spacing * (1 - left_radio) /
                            std::max(left_radio, spacing / steps) +
                        (overloaded ? wait(Fate::kCollided) : 0));
  staleness.set_latency(hops * (after_radio_ms + link.send_jitter() / 2e6) /
                        period_ms);
  staleness.set_interval(std::max<int64_t>(IntervalTicks(scenario) - 1, 0) /
                         2.0);
  return staleness;
}

}  // namespace pacswarm
