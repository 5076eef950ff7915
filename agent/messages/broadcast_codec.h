// Turns an agent's beliefs into its broadcast, and peers' broadcasts into
// beliefs. Nothing else in an agent knows what a broadcast holds.
#ifndef PACSWARM_AGENT_MESSAGES_BROADCAST_CODEC_H_
#define PACSWARM_AGENT_MESSAGES_BROADCAST_CODEC_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "agent/beliefs.h"
#include "agent/messages/compact_encoding.h"
#include "common/model/sensor.h"
#include "proto/wire.pb.h"

namespace pacswarm {

class BroadcastCodec {
 public:
  BroadcastCodec(int id, const proto::Scenario& scenario);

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

  // Whether `broadcast`, heard at `tick`, is fit for Decode. An error names the
  // sender.
  absl::Status Check(const proto::Broadcast& broadcast, int tick) const;

  // Keeps the newest of what each peer has said, in whatever order it comes,
  // and hands on every detection.
  void Decode(const proto::Broadcast& broadcast, Beliefs& beliefs,
              absl::FunctionRef<void(const Detection&)> on_detection) const;

  // How many agents it can hear, counting a vehicle itself.
  int senders() const { return senders_; }
  int measurement_size() const { return measurement_size_; }

 private:
  proto::Envelope EncodeInFull(const Beliefs& beliefs, const Vector3& move,
                               std::span<const Detection> detections,
                               proto::Broadcast& broadcast);
  void EncodeTracks(const Beliefs& beliefs, proto::Broadcast& broadcast) const;
  absl::Status CheckInFull(const proto::Broadcast& broadcast, int tick) const;
  void DecodeInFull(
      const proto::Broadcast& broadcast, Beliefs& beliefs,
      absl::FunctionRef<void(const Detection&)> on_detection) const;
  void DecodeTracks(const proto::Broadcast& broadcast, Peer& peer,
                    Beliefs& beliefs) const;

  int id_;
  int senders_;
  int first_sender_;
  int targets_;
  int measurement_size_;
  bool shares_measurements_;
  bool has_station_;
  bool sends_intents_ = false;  // Known only once the planner has given one.
  int64_t interval_ticks_;
  int64_t due_tick_;
  std::vector<Detection> waiting_;
  std::vector<std::string> messages_;
  size_t message_bytes_ = 0;
  std::optional<CompactEncoding> compact_;
  mutable proto::Broadcast full_;  // Scratch, for the compact encoding.
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_MESSAGES_BROADCAST_CODEC_H_
