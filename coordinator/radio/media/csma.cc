// Carrier sense as 802.11 has it for broadcasts: no acknowledgements, and so no
// retries and no doubling of the window.
//
// - A packet that finds the channel idle, and the radio's backoff counter at
// zero,
//   leaves after DIFS.
// - If the channel is busy and the counter at zero, the radio draws a counter
// of 0
//   to window - 1 slots. It also draws one after every frame that it sends.
// - A counter runs only once the channel has been idle for DIFS.
//
// A radio senses the frames that reach its sensitivity, from 4 us after their
// first bit does. So radios that start together, or out of each other's range,
// collide.
#include <algorithm>
#include <vector>

#include "coordinator/radio/shared_channel.h"

namespace pacswarm::media::csma {
namespace {

constexpr Duration kSensingTime = std::chrono::microseconds(4);

// Nothing is stepped slot by slot. A radio's counter is brought up to date when
// a frame or a packet concerns it.
class Csma : public Access {
 public:
  explicit Csma(const Medium::Options& options)
      : slot_(options.link.csma().slot()),
        difs_(options.link.csma().difs()),
        window_(options.link.csma().window()),
        background_(options.agents),
        listeners_(options.agents +
                   (options.link.background_load() > 0 ? 1 : 0)) {
    radios_.reserve(listeners_);
    for (int index = 0; index < listeners_; ++index)
      radios_.push_back(
          {{}, {}, RandomStream(options.seed, Purpose::kBackoff, index)});
  }

  Duration StartTime(const Request& request) override {
    Radio& radio = radios_[request.radio];
    CatchUp(radio, request.now);
    Backoff& backoff = radio.backoff;
    if (!request.follows_own_frame && SlotsLeft(backoff, request.now) == 0) {
      backoff = request.now < backoff.idle_from
                    ? Backoff{Draw(radio), backoff.idle_from}
                    : Backoff{0, request.now};
    }
    return StartOf(radio);
  }

  void OnFrame(int sender, const RadioFrame& frame,
               std::span<Duration> starts) override {
    const Duration now = frame.record.start;
    for (int index = 0; index < listeners_; ++index) {
      Radio& radio = radios_[index];
      CatchUp(radio, now);
      if (index == sender) {
        radio.backoff = {Draw(radio), frame.record.end};
        continue;
      }
      // Others' radios hear everything, as they are heard.
      if (index != background_ && frame.signals[index].power == 0) continue;
      const Duration travel = index == background_
                                  ? Duration(0)
                                  : frame.signals[index].hop.propagation;
      const Busy busy{now + travel + kSensingTime, frame.record.end + travel};
      if (busy.from >= busy.to) continue;
      radio.coming.push_back(busy);
      if (radio.coming.size() > 1)
        std::ranges::sort(radio.coming, {}, &Busy::from);
      if (starts[index] != kNotDue) starts[index] = StartOf(radio);
    }
  }

  bool GovernsBackground() const override { return true; }

 private:
  struct Busy {
    Duration from;
    Duration to;
  };
  // The counter as it was when the channel last fell, or will fall, idle.
  struct Backoff {
    int64_t slots = 0;
    Duration idle_from{0};
  };
  struct Radio {
    Backoff backoff;
    std::vector<Busy> coming;  // Not yet in `backoff`, by their starts.
    RandomStream random;
  };

  int64_t Draw(Radio& radio) const { return radio.random.Index(window_); }
  Duration EndOf(const Backoff& backoff) const {
    return backoff.idle_from + difs_ + backoff.slots * slot_;
  }

  // If the channel stays idle until `time`.
  int64_t SlotsLeft(const Backoff& backoff, Duration time) const {
    if (time >= EndOf(backoff)) return 0;
    const Duration counted = time - backoff.idle_from - difs_;
    return counted < slot_ ? backoff.slots : backoff.slots - counted / slot_;
  }

  Backoff Freeze(const Backoff& backoff, const Busy& busy) const {
    return {SlotsLeft(backoff, busy.from),
            std::max(backoff.idle_from, busy.to)};
  }

  void CatchUp(Radio& radio, Duration now) const {
    auto busy = radio.coming.begin();
    for (; busy != radio.coming.end() && busy->from < now; ++busy)
      radio.backoff = Freeze(radio.backoff, *busy);
    radio.coming.erase(radio.coming.begin(), busy);
  }

  // When its packet leaves, if no further frame starts.
  Duration StartOf(const Radio& radio) const {
    Backoff backoff = radio.backoff;
    for (const Busy& busy : radio.coming) {
      if (EndOf(backoff) <= busy.from) break;
      backoff = Freeze(backoff, busy);
    }
    return EndOf(backoff);
  }

  Duration slot_;
  Duration difs_;
  int window_;
  int background_;
  int listeners_;
  std::vector<Radio> radios_;
};

}  // namespace

inline constexpr MediumTraits kTraits = {.keys = "csma",
                                         .senses_carrier = true};

std::unique_ptr<Medium> Make(const Medium::Options& options) {
  return MakeSharedChannel(options, std::make_unique<Csma>(options));
}

}  // namespace pacswarm::media::csma
