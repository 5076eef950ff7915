#include "coordinator/radio/least_delay.h"

#include <algorithm>

namespace pacswarm {
namespace {

Duration LeastLatency(const proto::Link& link, const LinkSamples* samples) {
  if (samples != nullptr) {
    Duration least = kForever;
    for (const LinkSamples::Sample& sample : samples->samples) {
      least = std::min(least, sample.delay.value_or(kForever));
    }
    return least;
  }
  if (link.jitter() == 0) return Duration(link.latency());
  // The other distributions have no lower bound above zero.
  if (link.jitter_distribution() != proto::Link::UNIFORM) return Duration(0);
  return FromSeconds(ToSeconds(Duration(link.latency())) -
                     ToSeconds(Duration(link.jitter())));
}

}  // namespace

// With relays, an arrival is held back until no earlier copy can come.
Duration LeastNotice(const proto::Link& link, const LinkSamples* samples) {
  return link.relay_hops() > 0 ? Duration(0) : LeastLatency(link, samples);
}

// On a shared channel every packet takes a nanosecond at least.
bool MayArriveAtOnce(const proto::Link& link, const LinkSamples* samples) {
  return !SharesChannel(link) &&
         PlanTransmission(link, 1).airtime == Duration(0) &&
         LeastLatency(link, samples) == Duration(0);
}

}  // namespace pacswarm
