// A medium carries broadcasts between a set of radios that can hear each other.
// It alone decides what is sent when, and whether and when each receiver gets
// it: queues, packets, airtime, range and loss are all behind this interface.
//
// Times are virtual, and never go back from one call to the next. Positions are
// east, north, up in the scenario's unit, and hold for a whole tick. Agents are
// named by their ids in the run. A broadcast is for the other agents of its
// sender's group, and for the station. Under link.relay_hops every radio of
// the medium receives it, so that it can send it on.
//
// Nothing here fails. All randomness comes from the seed, so that the same
// calls always give the same results.
#ifndef PACSWARM_COORDINATOR_RADIO_MEDIUM_H_
#define PACSWARM_COORDINATOR_RADIO_MEDIUM_H_

#include <memory>
#include <span>

#include <optional>
#include "common/model/link.h"
#include "common/model/matrices.h"
#include "coordinator/radio/link_stats.h"
#include "coordinator/radio/message.h"
#include "coordinator/radio/propagation.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

// How the token fared on its way to the next agent.
struct TokenHop {
  int to = 0;
  bool delivered = false;
  Duration sent{0};  // When the radio began to send it.
  // From then until it arrived or, if it was lost, would have.
  Duration delay{0};
  // How long after `sent` the sender's timeout starts.
  Duration timer_start{0};
  // What `delay` was spent on.
  LapParts parts;
};

// A receiver that hears every group, and sends nothing.
struct Station {
  int id;
  Vector3 position;
};

class Medium {
 public:
  // Hears each outcome as soon as it is certain, which may be before its time,
  // and must be as early as least_delay.h says.
  // A message that is sent has one for each of its receivers.
  class Listener {
   public:
    virtual ~Listener() = default;
    virtual void OnArrival(int receiver, Duration time,
                           const MessagePtr& message) = 0;
    virtual void OnLoss(int receiver, Fate fate, const MessagePtr& message) = 0;
    // Exactly once for each message that carries the token.
    virtual void OnTokenHop(const TokenHop& hop) = 0;
  };

  // What these refer to must outlive the medium.
  struct Options {
    // Within a medium, radios have indices from 0, and the station comes last.
    int receivers() const { return agents + (station ? 1 : 0); }
    bool IsStation(int id) const { return station && id == station->id; }
    int IndexOf(int id) const {
      return IsStation(id) ? agents : id - first_agent;
    }
    int IdOf(int index) const {
      return index < agents ? first_agent + index : station->id;
    }
    // The index of the first radio in the same group.
    int GroupStart(int index) const { return index - index % group_size; }

    const proto::Link& link;
    uint64_t seed;
    // It serves these agents, which make up whole groups.
    int first_agent;
    int agents;
    int group_size;
    LinkStats& stats;
    Listener* listener;
    std::optional<Station> station = std::nullopt;
    const LinkSamples* samples = nullptr;
    // Of the run. What a radio cannot finish by then is not sent.
    Duration end = Duration::max();
    Propagation* propagation = nullptr;  // It must be given.
    // By index, the radios that repeat nothing; empty if all do.
    std::vector<bool> never_relays = {};
  };

  virtual ~Medium() = default;

  // `positions` has three numbers for each agent of the run, NaN for one that
  // has left. It must last until the next call.
  virtual void BeginTick(int tick, std::span<const double> positions) = 0;
  // Hands `message` to its sender's radio, at the time `message->queued`.
  virtual void Send(MessagePtr message) = 0;
  // Runs what is due up to and including `limit`, and returns false. It stops
  // early, and returns true, once it has told the listener anything.
  virtual bool RunUntil(Duration limit) = 0;
  // The agent's radio drops what it has not sent, and neither sends nor
  // receives until it is restored.
  virtual void Remove(int agent) = 0;
  virtual void Restore(int agent) = 0;
};

// The medium that `link.access` names, with the link's relaying and its
// send_jitter in front of it. For the kind NAME, the file
// coordinator/radio/media/NAME.cc defines media::NAME::Make with this
// signature, and may declare MediumTraits.
std::unique_ptr<Medium> MakeMedium(const Medium::Options& options);

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RADIO_MEDIUM_H_
