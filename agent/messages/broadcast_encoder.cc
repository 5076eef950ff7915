#include "agent/messages/broadcast_encoder.h"

#include "agent/planner.h"
#include "common/base/flatten.h"
#include "common/base/status.h"
#include "common/model/mission.h"
#include "common/model/proto_arrays.h"
#include "common/net/wire_layout.h"

namespace pacswarm {
namespace {

// So many fit in kMaxBroadcastBytes. Beyond them, the oldest are not sent.
constexpr size_t kMaxWaitingDetections = 4000;

}  // namespace

BroadcastEncoder::BroadcastEncoder(const Swarm& swarm, int id)
    : id_(id),
      track_slots_(TrackSlots(swarm.scenario())),
      measurement_size_(MakeSensor(swarm[id].sensor())->size()),
      shares_measurements_(SharesMeasurements(swarm.scenario())),
      labels_(HasLabels(swarm.scenario())),
      dates_tracks_(swarm.station() || !labels_),
      interval_ticks_(IntervalTicks(swarm.scenario())),
      // The agents' broadcasts are spread over the interval.
      due_tick_(interval_ticks_ * id / swarm.vehicles()) {
  if (IsCompact(swarm.scenario())) compact_.emplace(swarm[id].sensor());
}

void BroadcastEncoder::Reserve(int turn, proto::Broadcast& broadcast) const {
  broadcast.Clear();
  if (compact_) return;
  MakeRoom(*broadcast.mutable_motion(), kMotionSize);
  if (sends_intents_) {
    broadcast.mutable_intent()->mutable_offset()->Reserve(3);
    broadcast.clear_intent();
  }
  if (turn > 0) return;
  if (shares_measurements_) {
    proto::Detections& detections = *broadcast.mutable_detections();
    detections.mutable_targets()->Reserve(track_slots_);
    detections.mutable_ticks()->Reserve(track_slots_);
    detections.mutable_values()->Reserve(track_slots_ *
                                         (3 + measurement_size_));
    broadcast.clear_detections();
    return;
  }
  MakeRoom(*broadcast.mutable_targets(), track_slots_);
  MakeRoom(*broadcast.mutable_tracks(), track_slots_ * kTrackSize);
  if (dates_tracks_) broadcast.mutable_detection_ticks()->Reserve(track_slots_);
}

absl::Status BroadcastEncoder::AddMessage(std::string_view message) {
  message_bytes_ += message.size();
  if (message_bytes_ > kMaxMessageBytes) {
    return Failure("its messages for one broadcast have ", message_bytes_,
                   " bytes; the limit is ", kMaxMessageBytes);
  }
  messages_.emplace_back(message);
  return absl::OkStatus();
}

std::optional<proto::Envelope> BroadcastEncoder::Encode(
    const Beliefs& beliefs, const Vector3& move,
    std::span<const Detection> detections, int64_t sequence,
    proto::Broadcast& broadcast) {
  if (interval_ticks_ > 0) {
    if (shares_measurements_)
      waiting_.insert(waiting_.end(), detections.begin(), detections.end());
    if (waiting_.size() > kMaxWaitingDetections) {
      dropped_ += waiting_.size() - kMaxWaitingDetections;
      waiting_.erase(waiting_.begin(), waiting_.end() - kMaxWaitingDetections);
    }
    if (beliefs.turn > 0 || beliefs.tick < due_tick_) return std::nullopt;
    due_tick_ = beliefs.tick + interval_ticks_;
    detections = waiting_;
  }
  broadcast.set_sender(id_);
  broadcast.set_sequence(sequence);
  broadcast.set_tick(beliefs.tick);
  if (compact_) {
    full_.Clear();
    full_.set_tick(beliefs.tick);
  }
  const proto::Envelope envelope =
      EncodeInFull(beliefs, move, detections, compact_ ? full_ : broadcast);
  if (compact_) compact_->Pack(full_, *broadcast.mutable_compact());
  waiting_.clear();
  if (messages_.empty()) return envelope;
  for (std::string& message : messages_)
    broadcast.add_messages(std::move(message));
  messages_.clear();
  message_bytes_ = 0;
  return proto::EVENT;
}

void BroadcastEncoder::EncodeIntent(const Beliefs& beliefs,
                                    const Intent& intent,
                                    proto::Broadcast& broadcast) {
  // Receivers ignore an intent that makes no sense, and the compact encoding
  // cannot even hold one.
  if (compact_ && (intent.target < 0 || intent.offset.hasNaN())) return;
  if (!labels_ && (intent.target < 0 || intent.target >= track_slots_ ||
                   !beliefs.tracks[intent.target].held))
    return;
  sends_intents_ = true;
  proto::Broadcast::Intent& out = *broadcast.mutable_intent();
  out.set_target(labels_ ? intent.target : 0);
  for (const double part : intent.offset) out.add_offset(part);
  if (labels_) return;
  for (const double part : beliefs.tracks[intent.target].next.position())
    out.add_position(part);
}

PACSWARM_FLATTEN proto::Envelope BroadcastEncoder::EncodeInFull(
    const Beliefs& beliefs, const Vector3& move,
    std::span<const Detection> detections, proto::Broadcast& broadcast) {
  Append(beliefs.position, *broadcast.mutable_motion());
  Append(move, *broadcast.mutable_motion());
  if (beliefs.decision.intent)
    EncodeIntent(beliefs, *beliefs.decision.intent, broadcast);
  if (beliefs.turn > 0) return proto::UPDATE;
  if (!shares_measurements_) {
    EncodeTracks(beliefs, broadcast);
    return proto::SNAPSHOT;
  }
  for (const Detection& detection : detections) {
    proto::Detections& out = *broadcast.mutable_detections();
    out.add_targets(detection.target);
    out.add_ticks(detection.tick);
    Append(detection.from, *out.mutable_values());
    for (int i = 0; i < measurement_size_; ++i) {
      out.add_values(detection.measurement[i]);
    }
  }
  return detections.empty() ? proto::UPDATE : proto::EVENT;
}

void BroadcastEncoder::EncodeTracks(const Beliefs& beliefs,
                                    proto::Broadcast& broadcast) const {
  for (int target = 0; target < track_slots_; ++target) {
    const Track& track = beliefs.tracks[target];
    if (!track.has_now) continue;
    broadcast.add_targets(target);
    Append(track.next.mean, *broadcast.mutable_tracks());
    Append(track.information, *broadcast.mutable_tracks());
    if (dates_tracks_) broadcast.add_detection_ticks(track.detection_tick);
  }
}

}  // namespace pacswarm
