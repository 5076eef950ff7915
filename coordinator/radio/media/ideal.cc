// Every radio has a channel to itself: it sends as soon as its own last
// broadcast is out, never collides, and hears while it sends. So what will
// arrive is known as sending starts.
#include <vector>

#include "common/base/flatten.h"
#include "coordinator/event_queue.h"
#include "coordinator/radio/fading.h"
#include "coordinator/radio/impairments.h"
#include "coordinator/radio/medium.h"
#include "coordinator/radio/radio_paths.h"
#include "coordinator/radio/transmit_queue.h"

namespace pacswarm::media::ideal {
namespace {

class IdealMedium : public Medium {
 public:
  explicit IdealMedium(const Options& options)
      : options_(options),
        paths_(options_),
        fading_(options.link),
        impairments_(options),
        radios_(options.agents) {
    PACSWARM_CHECK(options.agents == options.group_size);
  }

  void BeginTick(int tick, std::span<const double> positions) override {
    tick_ = tick;
    paths_.BeginTick(positions);
  }

  PACSWARM_FLATTEN void Send(MessagePtr message) override {
    const int index = options_.IndexOf(message->sender);
    Radio& radio = radios_[index];
    if (radio.removed) return;
    if (HasAirtime(options_.link)) {
      options_.stats.AddAskedAirtime(
          options_.first_agent,
          PlanTransmission(options_.link, message->bytes).airtime);
    }
    if (!std::exchange(radio.due, true)) {
      starts_.Push(std::max(message->queued, radio.free_at), 0, index);
    }
    radio.queue.Push(std::move(message), options_.stats);
  }

  PACSWARM_FLATTEN bool RunUntil(Duration limit) override {
    if (starts_.empty() || starts_.next().time > limit) return false;
    const auto start = starts_.Pop();
    Radio& radio = radios_[start.index];
    radio.due = false;
    if (!radio.queue.empty()) Transmit(start.index, start.time);
    return true;
  }

  void Remove(int agent) override {
    Radio& radio = radios_[options_.IndexOf(agent)];
    radio.removed = true;
    radio.queue.Clear();
  }

  void Restore(int agent) override {
    radios_[options_.IndexOf(agent)].removed = false;
  }

 private:
  struct Radio {
    TransmitQueue queue;
    Duration free_at{0};
    bool removed = false;
    bool due = false;  // It has an event in starts_.
    // By receiver, before the impairments. They hold for the tick `drawn_tick`.
    std::vector<Hop> hops;
    int drawn_tick = -1;
  };

  void Transmit(int index, Duration now) {
    Radio& radio = radios_[index];
    const MessagePtr message = radio.queue.Pop();
    const Transmission plan = PlanTransmission(options_.link, message->bytes);
    radio.free_at = now + plan.busy;
    radio.due = !radio.queue.empty();
    if (radio.due) starts_.Push(radio.free_at, 0, index);
    const Sending sending{*message, plan.packets, now, now + plan.span,
                          plan.airtime};
    options_.stats.bytes_on_air += plan.bytes;
    if (sending.last_bit >= options_.end) return;
    options_.stats.AddSent(*message, sending.last_bit);
    if (radio.drawn_tick != tick_) DrawRanges(index, now);
    Impairments::Draws draws = impairments_.Begin(sending);
    for (int receiver = 0; receiver < options_.receivers(); ++receiver) {
      if (receiver == index) continue;
      const int id = options_.IdOf(receiver);
      Hop hop = radio.hops[receiver];
      impairments_.Apply(draws, id, hop);
      if (receiver < options_.agents && radios_[receiver].removed) continue;
      ReportHop(*options_.listener, message, sending.last_bit, id, hop);
      if (message->token_to == id)
        options_.listener->OnTokenHop(TokenHopOf(sending, hop));
    }
  }

  // One draw a tick for each ordered pair.
  void DrawRanges(int sender, Duration now) {
    Radio& radio = radios_[sender];
    radio.drawn_tick = tick_;
    radio.hops.resize(options_.receivers());
    RandomStream random(options_.seed, Purpose::kLinkRange,
                        options_.IdOf(sender), tick_);
    for (int receiver = 0; receiver < options_.receivers(); ++receiver) {
      if (receiver == sender) continue;
      const RadioPath path = paths_.Between(sender, receiver, now);
      const bool audible =
          fading_.DrawAudible(options_.propagation->MeanLoss(path), random);
      radio.hops[receiver] = {
          .fate = audible ? Fate::kDelivered : Fate::kOutOfRange,
          .propagation = paths_.TravelTime(path)};
    }
  }

  const Options options_;
  RadioPaths paths_;
  Fading fading_;
  Impairments impairments_;
  int tick_ = 0;
  std::vector<Radio> radios_;
  EventQueue<int> starts_;
};

}  // namespace

inline constexpr MediumTraits kTraits = {.keys = "", .shares_channel = false};

std::unique_ptr<Medium> Make(const Medium::Options& options) {
  return std::make_unique<IdealMedium>(options);
}

}  // namespace pacswarm::media::ideal
