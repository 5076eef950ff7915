// Pure ALOHA: a radio sends as soon as it has a packet, without listening.
#include "coordinator/radio/shared_channel.h"

namespace pacswarm::media::aloha {
namespace {

class Aloha : public Access {
 public:
  Duration StartTime(const Request& request) override { return request.now; }
};

}  // namespace

inline constexpr MediumTraits kTraits = {.keys = ""};

std::unique_ptr<Medium> Make(const Medium::Options& options) {
  return MakeSharedChannel(options, std::make_unique<Aloha>());
}

}  // namespace pacswarm::media::aloha
