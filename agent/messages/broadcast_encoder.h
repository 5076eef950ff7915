// Turns a vehicle's beliefs into its broadcast. Nothing in an agent but this
// and BroadcastDecoder knows what a broadcast holds.
#ifndef PACSWARM_AGENT_MESSAGES_BROADCAST_ENCODER_H_
#define PACSWARM_AGENT_MESSAGES_BROADCAST_ENCODER_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "agent/beliefs.h"
#include "agent/messages/compact_encoding.h"
#include "common/model/sensor.h"
#include "common/model/swarm.h"
#include "proto/wire.pb.h"

namespace pacswarm {

class BroadcastEncoder {
 public:
  BroadcastEncoder(const Swarm& swarm, int id);

  // Makes room for the broadcast of a tick's turn number `turn`, so that Encode
  // allocates nothing.
  void Reserve(int turn, proto::Broadcast& broadcast) const;

  // Keeps a planner's message for the next broadcast, unless that would then
  // have more than kMaxMessageBytes of them.
  absl::Status AddMessage(std::string_view message);

  // The broadcast has the agent's position, its coming `move` and its intent.
  // On a tick's first turn it also has its tracks or, if measurements are
  // shared, its `detections`. Under broadcast.interval, only a tick's first
  // turn has a broadcast, and only if it is due. Otherwise this returns no
  // envelope, and keeps the detections for the next.
  std::optional<proto::Envelope> Encode(const Beliefs& beliefs,
                                        const Vector3& move,
                                        std::span<const Detection> detections,
                                        int64_t sequence,
                                        proto::Broadcast& broadcast);

  // How many detections it has had no room to keep, since it was last asked.
  int TakeDropped() { return std::exchange(dropped_, 0); }

 private:
  void EncodeIntent(const Beliefs& beliefs, const Intent& intent,
                    proto::Broadcast& broadcast);
  proto::Envelope EncodeInFull(const Beliefs& beliefs, const Vector3& move,
                               std::span<const Detection> detections,
                               proto::Broadcast& broadcast);
  void EncodeTracks(const Beliefs& beliefs, proto::Broadcast& broadcast) const;

  int id_;
  int track_slots_;
  int measurement_size_;
  bool shares_measurements_;
  bool labels_;
  bool dates_tracks_;
  int dropped_ = 0;
  bool sends_intents_ = false;  // Known only once the planner has given one.
  int64_t interval_ticks_;
  int64_t due_tick_;
  std::vector<Detection> waiting_;
  std::vector<std::string> messages_;
  size_t message_bytes_ = 0;
  std::optional<CompactEncoding> compact_;
  proto::Broadcast full_;  // Scratch, for the compact encoding.
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_MESSAGES_BROADCAST_ENCODER_H_
