// Turns peers' broadcasts into beliefs and scans. Each is read in the form that
// its sender's sensor gives it.
#ifndef PACSWARM_AGENT_MESSAGES_BROADCAST_DECODER_H_
#define PACSWARM_AGENT_MESSAGES_BROADCAST_DECODER_H_

#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "agent/beliefs.h"
#include "agent/messages/compact_encoding.h"
#include "agent/tracking/scan.h"
#include "common/model/swarm.h"
#include "proto/wire.pb.h"

namespace pacswarm {

class BroadcastDecoder {
 public:
  // A scan's detections last only for the call.
  using ScanSink = absl::FunctionRef<void(const Scan&)>;

  // For the agent `id`.
  BroadcastDecoder(const Swarm& swarm, int id);

  // Whether `broadcast`, heard at `tick`, is fit for Decode. An error names the
  // sender.
  absl::Status Check(const proto::Broadcast& broadcast, int tick);

  // Keeps the newest of what each peer has said, in whatever order it comes,
  // and hands on every scan.
  void Decode(const proto::Broadcast& broadcast, Beliefs& beliefs,
              ScanSink on_scan);

 private:
  struct Format {
    int measurement_size;
    std::optional<CompactEncoding> compact;
  };

  // Null if its compact bytes are malformed.
  const proto::Broadcast* InFull(const proto::Broadcast& broadcast,
                                 const Format& format);
  absl::Status CheckInFull(const proto::Broadcast& broadcast,
                           const Format& format, int tick) const;
  void DecodeMotion(const proto::Broadcast& broadcast, Peer& peer) const;
  void DecodeScans(const proto::Broadcast& broadcast, int type,
                   ScanSink on_scan);

  IdRange senders_;
  std::vector<int> types_;       // By sender.
  std::vector<Format> formats_;  // By type.
  int track_slots_;
  bool shares_measurements_;
  bool labels_;
  // Scratch.
  proto::Broadcast full_;
  std::vector<Detection> detections_;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_MESSAGES_BROADCAST_DECODER_H_
