// How soon a broadcast can arrive, whichever medium carries it. These bounds
// let a schedule have several turns out at once.
#ifndef PACSWARM_COORDINATOR_RADIO_LEAST_DELAY_H_
#define PACSWARM_COORDINATOR_RADIO_LEAST_DELAY_H_

#include "common/model/link.h"

namespace pacswarm {

// A medium tells its listener of every arrival at least this long before it.
Duration LeastNotice(const proto::Link& link, const LinkSamples* samples);

// Whether a broadcast may arrive at the instant at which it reaches its radio.
bool MayArriveAtOnce(const proto::Link& link, const LinkSamples* samples);

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RADIO_LEAST_DELAY_H_
