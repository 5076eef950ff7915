#include "coordinator/radio/flooding.h"

#include <vector>

#include "coordinator/radio/timed_queue.h"

namespace pacswarm {
// One broadcast, for as long as a copy of it is queued or on its way.
class Flood {
 public:
  struct Receiver {
    bool heard = false;
    // Why the direct copy was lost, at a receiver that the broadcast is for.
    std::optional<Fate> loss;
  };

  // The station is the last of the receivers, whether or not there is one.
  Flood(MessagePtr message, int radios, LinkStats& stats)
      : original(std::move(message)), receivers(radios + 1), stats_(stats) {}
  Flood(const Flood&) = delete;
  Flood& operator=(const Flood&) = delete;
  ~Flood() {
    for (const Receiver& receiver : receivers) {
      if (!receiver.heard && receiver.loss)
        stats_.AddFate(*receiver.loss, &receiver == &receivers.back());
    }
  }

  const MessagePtr original;
  std::vector<Receiver> receivers;

 private:
  LinkStats& stats_;
};

namespace {

// A repeat waits for up to this many of the broadcast's airtimes, and the
// link's send_jitter, so that radios that heard it together seldom collide.
constexpr int kAirtimesOfWait = 10;

class Flooding : public Medium, private Medium::Listener {
 public:
  Flooding(const Options& options,
           std::unique_ptr<Medium> (*make)(const Options&))
      : options_(options) {
    Options inner = options;
    inner.listener = this;
    medium_ = make(inner);
  }

  void BeginTick(int tick, std::span<const double> positions) override {
    medium_->BeginTick(tick, positions);
  }

  void Send(MessagePtr message) override {
    if (message->token_only) return medium_->Send(std::move(message));
    const auto flood =
        std::make_shared<Flood>(message, options_.agents, options_.stats);
    flood->receivers[options_.IndexOf(message->sender)].heard = true;
    MessagePtr copy = Copy(flood, message->sender, 0, message->queued);
    copy->token_to = message->token_to;
    medium_->Send(std::move(copy));
  }

  // An arrival is certain to be the first once all before it has run.
  bool RunUntil(Duration limit) override {
    while (true) {
      const Duration certain = arrivals_.next_time() - Duration(1);
      const Duration next = std::min(certain, repeats_.next_time());
      if (medium_->RunUntil(std::min(limit, next))) return true;
      if (next > limit) return false;
      if (next == certain) {
        Arrive(certain + Duration(1), arrivals_.Pop());
        return true;
      }
      medium_->Send(repeats_.Pop());
    }
  }

  void Remove(int agent) override { medium_->Remove(agent); }
  void Restore(int agent) override { medium_->Restore(agent); }

 private:
  struct Arrival {
    int receiver;
    MessagePtr copy;
  };

  bool IsFor(int receiver, const Message& message) const {
    return options_.IsStation(receiver) ||
           options_.GroupStart(options_.IndexOf(receiver)) ==
               options_.GroupStart(options_.IndexOf(message.author));
  }

  MessagePtr Copy(const std::shared_ptr<Flood>& flood, int sender, int hops,
                  Duration queued) {
    const Message& original = *flood->original;
    proto::Broadcast nothing;
    MessagePtr copy = pool_.Take(nothing);
    copy->bytes = original.bytes;
    copy->envelope = original.envelope;
    copy->sender = sender;
    copy->author = original.author;
    copy->sequence = original.sequence;
    copy->token_to.reset();
    copy->queued = queued;
    copy->wire = original.wire;
    copy->flood = flood;
    copy->hops = hops;
    return copy;
  }

  void OnArrival(int receiver, Duration time, const MessagePtr& copy) override {
    if (copy->flood &&
        !copy->flood->receivers[options_.IndexOf(receiver)].heard)
      arrivals_.Push(time, {receiver, copy});
  }

  void OnLoss(int receiver, Fate fate, const MessagePtr& copy) override {
    if (copy->flood && !copy->relayed() && IsFor(receiver, *copy))
      copy->flood->receivers[options_.IndexOf(receiver)].loss = fate;
  }

  void OnTokenHop(const TokenHop& hop) override {
    options_.listener->OnTokenHop(hop);
  }

  void Arrive(Duration time, const Arrival& arrival) {
    const auto& [receiver, copy] = arrival;
    Flood& flood = *copy->flood;
    if (std::exchange(flood.receivers[options_.IndexOf(receiver)].heard, true))
      return;
    if (IsFor(receiver, *copy))
      options_.listener->OnArrival(receiver, time, flood.original);
    if (options_.IsStation(receiver) ||
        copy->hops == options_.link.relay_hops() ||
        (!options_.never_relays.empty() &&
         options_.never_relays[options_.IndexOf(receiver)]))
      return;
    MessagePtr repeat = Copy(copy->flood, receiver, copy->hops + 1, time);
    const Duration airtime =
        std::min(PlanTransmission(options_.link, copy->bytes).airtime,
                 kForever / kAirtimesOfWait);
    repeat->queued += repeat->Stream(options_.seed, Purpose::kRelay)
                          .UpTo(kAirtimesOfWait * airtime +
                                Duration(options_.link.send_jitter()));
    const Duration due = repeat->queued;
    repeats_.Push(due, std::move(repeat));
  }

  const Options options_;
  MessagePool pool_;  // Before all that holds its messages.
  std::unique_ptr<Medium> medium_;
  TimedQueue<Arrival> arrivals_;
  TimedQueue<MessagePtr> repeats_;
};

}  // namespace

std::unique_ptr<Medium> MakeFlooding(
    const Medium::Options& options,
    std::unique_ptr<Medium> (*make)(const Medium::Options&)) {
  return std::make_unique<Flooding>(options, make);
}

}  // namespace pacswarm
