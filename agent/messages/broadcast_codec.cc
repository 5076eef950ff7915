#include "agent/messages/broadcast_codec.h"

#include "agent/planner.h"
#include "common/base/check.h"
#include "common/base/flatten.h"
#include "common/base/status.h"
#include "common/model/mission.h"
#include "common/model/proto_arrays.h"
#include "common/net/wire_checks.h"
#include "common/net/wire_layout.h"

namespace pacswarm {
namespace {

// So many fit in kMaxBroadcastBytes. Beyond them, the oldest are not sent.
constexpr size_t kMaxWaitingDetections = 4000;

[[gnu::noinline]] void AddMessages(const proto::Broadcast& broadcast,
                                   int sender, Beliefs& beliefs) {
  for (const std::string& message : broadcast.messages()) {
    beliefs.messages.push_back(
        {sender, broadcast.tick(), broadcast.sequence(), message});
  }
}

}  // namespace

BroadcastCodec::BroadcastCodec(int id, const proto::Scenario& scenario)
    : id_(id),
      senders_(id == VehicleCount(scenario) ? id
                                            : scenario.agents().per_group()),
      first_sender_(id == VehicleCount(scenario) ? 0 : id - id % senders_),
      targets_(scenario.targets().count()),
      measurement_size_(MakeSensor(scenario.sensor())->size()),
      shares_measurements_(SharesMeasurements(scenario)),
      has_station_(HasStation(scenario)),
      interval_ticks_(IntervalTicks(scenario)),
      // The agents' broadcasts are spread over the interval.
      due_tick_(interval_ticks_ * id / VehicleCount(scenario)) {
  if (IsCompact(scenario)) compact_.emplace(scenario);
}

void BroadcastCodec::Reserve(int turn, proto::Broadcast& broadcast) const {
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
    detections.mutable_targets()->Reserve(targets_);
    detections.mutable_ticks()->Reserve(targets_);
    detections.mutable_values()->Reserve(targets_ * (3 + measurement_size_));
    broadcast.clear_detections();
    return;
  }
  MakeRoom(*broadcast.mutable_targets(), targets_);
  MakeRoom(*broadcast.mutable_tracks(), targets_ * kTrackSize);
  if (has_station_) broadcast.mutable_detection_ticks()->Reserve(targets_);
}

absl::Status BroadcastCodec::AddMessage(std::string_view message) {
  message_bytes_ += message.size();
  if (message_bytes_ > kMaxMessageBytes) {
    return Failure("its messages for one broadcast have ", message_bytes_,
                   " bytes; the limit is ", kMaxMessageBytes);
  }
  messages_.emplace_back(message);
  return absl::OkStatus();
}

std::optional<proto::Envelope> BroadcastCodec::Encode(
    const Beliefs& beliefs, const Vector3& move,
    std::span<const Detection> detections, int64_t sequence,
    proto::Broadcast& broadcast) {
  if (interval_ticks_ > 0) {
    if (shares_measurements_)
      waiting_.insert(waiting_.end(), detections.begin(), detections.end());
    if (waiting_.size() > kMaxWaitingDetections)
      waiting_.erase(waiting_.begin(), waiting_.end() - kMaxWaitingDetections);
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

PACSWARM_FLATTEN proto::Envelope BroadcastCodec::EncodeInFull(
    const Beliefs& beliefs, const Vector3& move,
    std::span<const Detection> detections, proto::Broadcast& broadcast) {
  Append(beliefs.position, *broadcast.mutable_motion());
  Append(move, *broadcast.mutable_motion());
  // Receivers ignore an intent that makes no sense, and the compact encoding
  // cannot even hold one.
  if (const std::optional<Intent>& intent = beliefs.decision.intent;
      intent &&
      (!compact_ || (intent->target >= 0 && !intent->offset.hasNaN()))) {
    sends_intents_ = true;
    broadcast.mutable_intent()->set_target(intent->target);
    for (const double part : intent->offset) {
      broadcast.mutable_intent()->add_offset(part);
    }
  }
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

void BroadcastCodec::EncodeTracks(const Beliefs& beliefs,
                                  proto::Broadcast& broadcast) const {
  for (int target = 0; target < targets_; ++target) {
    const Track& track = beliefs.tracks[target];
    if (!track.has_now) continue;
    broadcast.add_targets(target);
    Append(track.next.mean, *broadcast.mutable_tracks());
    Append(track.information, *broadcast.mutable_tracks());
    if (has_station_) broadcast.add_detection_ticks(track.detection_tick);
  }
}

absl::Status BroadcastCodec::Check(const proto::Broadcast& broadcast,
                                   int tick) const {
  const int sender = broadcast.sender();
  if (sender < first_sender_ || sender >= first_sender_ + senders_) {
    return Failure("heard from agent ", sender, " of another group");
  }
  const absl::Status shape = !compact_ ? CheckInFull(broadcast, tick)
                             : compact_->Unpack(broadcast, full_)
                                 ? CheckInFull(full_, tick)
                                 : Failure("a malformed compact broadcast");
  return shape.ok() ? shape
                    : Failure("agent ", sender, " sent it ", shape.message());
}

absl::Status BroadcastCodec::CheckInFull(const proto::Broadcast& broadcast,
                                         int tick) const {
  RETURN_IF_ERROR(CheckShape(broadcast, targets_));
  if (!shares_measurements_) return absl::OkStatus();
  return CheckShape(broadcast.detections(), targets_, measurement_size_, tick);
}

PACSWARM_FLATTEN void BroadcastCodec::Decode(
    const proto::Broadcast& broadcast, Beliefs& beliefs,
    absl::FunctionRef<void(const Detection&)> on_detection) const {
  PACSWARM_CHECK(!compact_ || compact_->Unpack(broadcast, full_));
  DecodeInFull(compact_ ? full_ : broadcast, beliefs, on_detection);
  if (!broadcast.messages().empty())
    AddMessages(broadcast, broadcast.sender() - first_sender_, beliefs);
}

void BroadcastCodec::DecodeInFull(
    const proto::Broadcast& broadcast, Beliefs& beliefs,
    absl::FunctionRef<void(const Detection&)> on_detection) const {
  const size_t index = broadcast.sender() - first_sender_;
  PACSWARM_CHECK(index < beliefs.peers.size());
  Peer& peer = beliefs.peers[index];
  if (broadcast.sequence() > peer.sequence) {
    peer.sequence = broadcast.sequence();
    peer.sent_tick = broadcast.tick();
    peer.position = VectorAt(broadcast.motion(), 0);
    peer.move = VectorAt(broadcast.motion(), 1);
    peer.intent.reset();
    if (const auto& intent = broadcast.intent();
        broadcast.has_intent() && intent.offset_size() == 3 &&
        intent.target() >= 0 && intent.target() < targets_) {
      const Vector3 offset(intent.offset(0), intent.offset(1),
                           intent.offset(2));
      if (offset.allFinite()) peer.intent = {intent.target(), offset};
    }
  }
  DecodeTracks(broadcast, peer, beliefs);
  if (!shares_measurements_) return;
  const proto::Detections& detections = broadcast.detections();
  const double* values = detections.values().data();
  for (int i = 0; i < detections.targets_size(); ++i) {
    Detection detection{detections.targets(i), detections.ticks(i),
                        Vector3::Map(values), Vector3::Zero(),
                        broadcast.sender()};
#pragma GCC unroll 3
    for (int part = 0; part < 3; ++part) {
      if (part < measurement_size_)
        detection.measurement[part] = values[3 + part];
    }
    values += 3 + measurement_size_;
    on_detection(detection);
  }
}

void BroadcastCodec::DecodeTracks(const proto::Broadcast& broadcast, Peer& peer,
                                  Beliefs& beliefs) const {
  const bool dated =
      broadcast.detection_ticks_size() == broadcast.targets_size();
  for (int i = 0; i < broadcast.targets_size(); ++i) {
    PeerTrack& track = peer.tracks[broadcast.targets(i)];
    if (broadcast.tick() <= track.sent_tick) continue;
    track.sent_tick = broadcast.tick();
    track.fused = false;
    CopyMatrix(StateAt(broadcast.tracks(), i), track.mean);
    CopyMatrix(PackedAt(broadcast.tracks(), i), track.information);
    track.detection_tick =
        dated ? std::clamp(broadcast.detection_ticks(i), 0, broadcast.tick())
              : broadcast.tick();
    beliefs.tracks_changed = true;
  }
}

}  // namespace pacswarm
