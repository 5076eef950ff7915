// station.link: a second radio in every vehicle, with a channel of its own,
// that sends each broadcast to the station. Nothing comes back over it, so it
// runs through a tick only once the tick's turns are over.
#ifndef PACSWARM_COORDINATOR_RADIO_STATION_LINK_H_
#define PACSWARM_COORDINATOR_RADIO_STATION_LINK_H_

#include <memory>
#include <span>
#include <vector>

#include "common/model/swarm.h"
#include "coordinator/radio/medium.h"

namespace pacswarm {

class StationLink : private Medium::Listener {
 public:
  class Receiver {
   public:
    virtual ~Receiver() = default;
    // A broadcast will reach the station at `time`.
    virtual void OnStationArrival(Duration time, const MessagePtr& message) = 0;
  };

  // `samples` may be null. It and `receiver` must outlive the link, and the
  // link must outlive the messages that it delivers.
  StationLink(const Swarm& swarm, const LinkSamples* samples,
              Receiver& receiver);

  // Copies a broadcast whose turn has ended in this tick. Groups may come in
  // any order.
  void Add(const Message& message);

  // Sends those, and runs to the tick's end. `positions` is as for a medium.
  void RunTick(int tick, std::span<const double> positions);

  // The memory taken by broadcasts that the station has not yet heard.
  int64_t BytesInFlight() const { return pool_.bytes_held(); }

  // For a run that has had `steps` ticks.
  void Summarize(int steps, proto::Summary::Station& station) const;

 private:
  void OnArrival(int receiver, Duration time,
                 const MessagePtr& message) override;
  void OnLoss(int receiver, Fate fate, const MessagePtr& message) override;
  void OnTokenHop(const TokenHop& /*hop*/) override {}

  Medium& MediumOf(int agent) { return *media_[agent / agents_per_medium_]; }

  const proto::Scenario keys_;  // With this link as its only one.
  const int station_;
  const int agents_per_medium_;
  Receiver& receiver_;
  LinkStats stats_;
  MessagePool pool_;  // Before all that holds its messages.
  std::unique_ptr<Propagation> propagation_;
  std::vector<std::unique_ptr<Medium>> media_;
  std::vector<MessagePtr> due_;  // In this tick.
  std::vector<bool> absent_;     // By vehicle.
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RADIO_STATION_LINK_H_
