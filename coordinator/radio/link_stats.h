// What the modelled link did in a run, over all groups.
#ifndef PACSWARM_COORDINATOR_RADIO_LINK_STATS_H_
#define PACSWARM_COORDINATOR_RADIO_LINK_STATS_H_

#include <array>
#include <cstdint>
#include <vector>

#include "common/base/histogram.h"
#include "common/base/time.h"
#include "coordinator/radio/message.h"
#include "proto/records.pb.h"

namespace pacswarm {

// Milliseconds, by what they were spent on. Waiting for a tick is no part.
struct LapParts {
  LapParts& operator+=(const LapParts& other) {
    compute += other.compute;
    latency += other.latency;
    airtime += other.airtime;
    propagation += other.propagation;
    queueing += other.queueing;
    timeouts += other.timeouts;
    return *this;
  }
  double Total() const {
    return compute + latency + airtime + propagation + queueing + timeouts;
  }

  double compute = 0;
  double latency = 0;
  double airtime = 0;
  double propagation = 0;
  double queueing = 0;
  double timeouts = 0;
};

inline double ToMilliseconds(Duration duration) {
  return duration.count() / 1e6;
}

// What became of a broadcast at one receiver. kLost is by link.loss, a burst,
// an outage or link.samples.
enum class Fate : char { kDelivered, kOutOfRange, kCollided, kLost };

struct FateCounts {
  int64_t operator[](Fate fate) const { return counts[static_cast<int>(fate)]; }
  void Add(Fate fate) { ++counts[static_cast<int>(fate)]; }
  int64_t total() const {
    return counts[0] + counts[1] + counts[2] + counts[3];
  }

  std::array<int64_t, 4> counts = {};
};

// One packet on a shared channel.
struct RadioFrameRecord {
  static constexpr int kBackground = -1;

  int sender = 0;
  Duration start{0};
  Duration end{0};
  bool relayed = false;
  int collided = 0;  // At how many receivers.
};

struct LinkStats {
  void AddLap(const LapParts& lap);
  // `channel` is the first agent of the medium.
  void AddAskedAirtime(int channel, Duration airtime);
  // `last_bit` is when the radio finished with it.
  void AddSent(const Message& message, Duration last_bit) {
    if (message.relayed()) {
      ++relayed;
    } else if (!message.token_only) {
      ++sent;
      in_radio_us += (last_bit - message.queued).count() / 1000;
    }
  }
  void AddReplaced(const Message& message) {
    replaced += message.relayed() ? 0 : 1;
  }
  void AddDropped(const Message& message) {
    ++(message.relayed() ? dropped_copies : dropped);
  }
  void AddFate(Fate fate, bool is_station) {
    if (is_station || !station_only) fates.Add(fate);
    if (is_station) station_fates.Add(fate);
  }
  // In seconds, on the busiest channel.
  double BusiestAirtime() const;

  // For a run that has had `steps` ticks.
  void Summarize(const proto::Scenario& scenario, int steps,
                 proto::Summary& summary) const;
  // The link's own part of that.
  proto::Summary::Link Figures(const proto::Scenario& scenario,
                               int steps) const;
  double StationDelivery() const { return 1.0 * reached_station / offered; }

  // It is station.link, on which what vehicles hear of each other does not
  // count.
  bool station_only = false;

  int64_t offered = 0;          // Broadcasts that were handed to a radio.
  int64_t reached_station = 0;  // Before the run's end.
  int64_t sent = 0;
  int64_t replaced = 0;
  int64_t dropped = 0;
  int64_t relayed = 0;
  int64_t dropped_copies = 0;
  int64_t tokens_lost = 0;
  int64_t bytes_on_air = 0;
  int64_t in_radio_us = 0;  // Of the broadcasts sent.
  FateCounts fates;
  FateCounts station_fates;
  std::vector<double> asked_airtime;     // In seconds, by channel.
  std::vector<RadioFrameRecord> frames;  // Those that have ended in this tick.
  Histogram delay_ms;
  Histogram peer_age_ms;
  Histogram lap_time_ms;
  LapParts lap_sums;
};

proto::Spread ToSpread(const Histogram& histogram);

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RADIO_LINK_STATS_H_
