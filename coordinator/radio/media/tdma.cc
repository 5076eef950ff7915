// Time division: the radios of all groups have a slot each, in the order of
// their ids, with a guard after each slot. A radio starts at the beginning of
// its slot, and sends as many of its waiting packets as fit.
#include <algorithm>

#include "coordinator/radio/shared_channel.h"

namespace pacswarm::media::tdma {
namespace {

class Tdma : public Access {
 public:
  explicit Tdma(const Medium::Options& options)
      : slot_(options.link.tdma().has_slot()
                  ? Duration(options.link.tdma().slot())
                  : FullPacketAirtime(options.link)),
        spacing_(std::min(slot_ + Duration(options.link.tdma().guard()),
                          kForever / options.agents)),
        cycle_(options.agents * spacing_) {}

  Duration StartTime(const Request& request) override {
    const Duration since_slot =
        (request.now + cycle_ - request.radio * spacing_) % cycle_;
    const bool fits =
        request.follows_own_frame && since_slot + request.airtime <= slot_;
    return since_slot == Duration(0) || fits
               ? request.now
               : request.now - since_slot + cycle_;
  }

 private:
  Duration slot_;
  Duration spacing_;
  Duration cycle_;
};

}  // namespace

inline constexpr MediumTraits kTraits = {.keys = "tdma", .slotted = true};

std::unique_ptr<Medium> Make(const Medium::Options& options) {
  return MakeSharedChannel(options, std::make_unique<Tdma>(options));
}

}  // namespace pacswarm::media::tdma
