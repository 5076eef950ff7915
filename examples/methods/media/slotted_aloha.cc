// Slotted ALOHA: a packet waits for the next slot, which holds one full packet.
#include "coordinator/radio/shared_channel.h"

namespace pacswarm::media::slotted_aloha {

class SlottedAloha : public Access {
 public:
  explicit SlottedAloha(Duration slot) : slot_(slot) {}

  Duration StartTime(const Request& request) override {
    return (request.now + slot_ - Duration(1)) / slot_ * slot_;
  }

 private:
  Duration slot_;
};

inline constexpr MediumTraits kTraits = {.keys = ""};

std::unique_ptr<Medium> Make(const Medium::Options& options) {
  return MakeSharedChannel(
      options, std::make_unique<SlottedAloha>(FullPacketAirtime(options.link)));
}

}  // namespace pacswarm::media::slotted_aloha
