#include "coordinator/radio/link_stats.h"

#include <numeric>

#include "common/model/link.h"
#include "common/model/mission.h"
#include "coordinator/radio/staleness.h"

namespace pacswarm {

void LinkStats::AddLap(const LapParts& lap) {
  lap_time_ms.Add(lap.Total());
  lap_sums += lap;
}

void LinkStats::AddAskedAirtime(int channel, Duration airtime) {
  if (channel >= std::ssize(asked_airtime)) asked_airtime.resize(channel + 1);
  asked_airtime[channel] += ToSeconds(airtime);
}

double LinkStats::BusiestAirtime() const {
  return asked_airtime.empty() ? 0 : std::ranges::max(asked_airtime);
}

void LinkStats::Summarize(const proto::Scenario& scenario, int steps,
                          proto::Summary& summary) const {
  *summary.mutable_lap_time_ms() = ToSpread(lap_time_ms);
  *summary.mutable_peer_age_ms() = ToSpread(peer_age_ms);
  const double laps = lap_time_ms.count();
  proto::Summary::LapParts& parts = *summary.mutable_lap_parts_ms();
  parts.set_compute(lap_sums.compute / laps);
  parts.set_latency(lap_sums.latency / laps);
  parts.set_airtime(lap_sums.airtime / laps);
  parts.set_propagation(lap_sums.propagation / laps);
  parts.set_queueing(lap_sums.queueing / laps);
  parts.set_timeouts(lap_sums.timeouts / laps);
  *summary.mutable_link() = Figures(scenario, steps);
  if (HasStation(scenario))
    summary.mutable_station()->set_delivery(StationDelivery());
}

proto::Summary::Link LinkStats::Figures(const proto::Scenario& scenario,
                                        int steps) const {
  proto::Summary::Link link;
  link.set_sent(sent);
  link.set_replaced(replaced);
  link.set_dropped(dropped + dropped_copies);
  link.set_relayed(relayed);
  link.set_delivered(fates[Fate::kDelivered]);
  link.set_lost(fates.total() - link.delivered());
  link.set_collided(fates[Fate::kCollided]);
  link.set_out_of_range(fates[Fate::kOutOfRange]);
  link.set_unfinished(offered - sent - replaced - dropped);
  const double reached =
      1.0 * link.delivered() / std::max<int64_t>(fates.total(), 1);
  link.set_delivery(reached * sent / (offered - replaced));

  *link.mutable_delay_ms() = ToSpread(delay_ms);
  link.set_tokens_lost(tokens_lost);
  link.set_bytes_on_air(bytes_on_air);
  const double seconds = ToSeconds(steps * Duration(scenario.period()));
  link.set_load(BusiestAirtime() / seconds);
  if (!SharesChannel(scenario.link())) {
    link.set_unshared_load(
        std::accumulate(asked_airtime.begin(), asked_airtime.end(), 0.0) /
        seconds);
  }
  *link.mutable_staleness() = StalenessOf(*this, scenario, steps);
  return link;
}

proto::Spread ToSpread(const Histogram& histogram) {
  proto::Spread spread;
  spread.set_p50(histogram.Quantile(0.5));
  spread.set_p99(histogram.Quantile(0.99));
  spread.set_max(histogram.Quantile(1));
  spread.set_mean(histogram.Mean());
  return spread;
}

}  // namespace pacswarm
