#include "agent/messages/broadcast_decoder.h"

#include <algorithm>

#include "common/base/check.h"
#include "common/base/flatten.h"
#include "common/base/status.h"
#include "common/model/mission.h"
#include "common/model/proto_arrays.h"
#include "common/net/wire_checks.h"

namespace pacswarm {
namespace {

[[gnu::noinline]] void AddMessages(const proto::Broadcast& broadcast,
                                   int sender, Beliefs& beliefs) {
  for (const std::string& message : broadcast.messages()) {
    beliefs.messages.push_back(
        {sender, broadcast.tick(), broadcast.sequence(), message});
  }
}

void DecodeTrack(const proto::Broadcast& broadcast, int index,
                 PeerTrack& track) {
  const bool dated =
      broadcast.detection_ticks_size() == broadcast.targets_size();
  track.sent_tick = broadcast.tick();
  track.fused = false;
  CopyMatrix(StateAt(broadcast.tracks(), index), track.mean);
  CopyMatrix(PackedAt(broadcast.tracks(), index), track.information);
  track.detection_tick =
      dated ? std::clamp(broadcast.detection_ticks(index), 0, broadcast.tick())
            : broadcast.tick();
}

void DecodeTracks(const proto::Broadcast& broadcast, Peer& peer,
                  Beliefs& beliefs) {
  for (int i = 0; i < broadcast.targets_size(); ++i) {
    PeerTrack& track = peer.tracks[broadcast.targets(i)];
    if (broadcast.tick() <= track.sent_tick) continue;
    DecodeTrack(broadcast, i, track);
    beliefs.tracks_changed = true;
  }
}

// The sender's slots mean nothing here, so its tracks replace all its earlier
// ones.
[[gnu::noinline]] void DecodeUnlabelledTracks(const proto::Broadcast& broadcast,
                                              Peer::Unmatched& said,
                                              Beliefs& beliefs) {
  if (broadcast.targets().empty() ||
      (!said.tracks.empty() && broadcast.tick() <= said.tracks[0].sent_tick))
    return;
  said.tracks.resize(broadcast.targets_size());
  for (int i = 0; i < broadcast.targets_size(); ++i)
    DecodeTrack(broadcast, i, said.tracks[i]);
  said.tracks_arrived = beliefs.tick;
  beliefs.tracks_changed = true;
}

[[gnu::noinline]] void DecodeUnlabelledIntent(
    const proto::Broadcast::Intent& intent, Peer::Unmatched& said) {
  said.watched.reset();
  if (intent.offset_size() != 3 || intent.position_size() != 3) return;
  const Vector3 position =
      Eigen::Vector3f::Map(intent.position().data()).cast<double>();
  said.offset = Eigen::Vector3f::Map(intent.offset().data()).cast<double>();
  if (position.allFinite() && said.offset.allFinite()) said.watched = position;
}

}  // namespace

BroadcastDecoder::BroadcastDecoder(const Swarm& swarm, int id)
    : senders_(swarm[id].senders),
      types_(senders_.size),
      track_slots_(TrackSlots(swarm.scenario())),
      shares_measurements_(SharesMeasurements(swarm.scenario())),
      labels_(HasLabels(swarm.scenario())) {
  for (int index = 0; index < senders_.size; ++index)
    types_[index] = swarm[senders_.IdAt(index)].type;
  for (const Swarm::Type& type : swarm.types()) {
    Format& format = formats_.emplace_back();
    format.measurement_size = MakeSensor(type.keys->sensor())->size();
    if (IsCompact(swarm.scenario()))
      format.compact.emplace(type.keys->sensor());
  }
  if (shares_measurements_)
    detections_.resize(MostDetectionsInPicture(swarm.scenario()));
}

const proto::Broadcast* BroadcastDecoder::InFull(
    const proto::Broadcast& broadcast, const Format& format) {
  if (!format.compact) return &broadcast;
  return format.compact->Unpack(broadcast, full_) ? &full_ : nullptr;
}

absl::Status BroadcastDecoder::Check(const proto::Broadcast& broadcast,
                                     int tick) {
  const int sender = broadcast.sender();
  if (!senders_.Contains(sender)) {
    return Failure("heard from agent ", sender, " of another group");
  }
  const Format& format = formats_[types_[senders_.IndexOf(sender)]];
  const proto::Broadcast* const full = InFull(broadcast, format);
  const absl::Status shape = full != nullptr
                                 ? CheckInFull(*full, format, tick)
                                 : Failure("a malformed compact broadcast");
  return shape.ok() ? shape
                    : Failure("agent ", sender, " sent it ", shape.message());
}

absl::Status BroadcastDecoder::CheckInFull(const proto::Broadcast& broadcast,
                                           const Format& format,
                                           int tick) const {
  RETURN_IF_ERROR(CheckShape(broadcast, track_slots_));
  if (!shares_measurements_) return absl::OkStatus();
  return CheckShape(broadcast.detections(), track_slots_,
                    format.measurement_size, tick);
}

PACSWARM_FLATTEN void BroadcastDecoder::Decode(
    const proto::Broadcast& broadcast, Beliefs& beliefs, ScanSink on_scan) {
  const size_t index = senders_.IndexOf(broadcast.sender());
  PACSWARM_CHECK(index < types_.size());
  const int type = types_[index];
  const proto::Broadcast* const full = InFull(broadcast, formats_[type]);
  PACSWARM_CHECK(full != nullptr);
  Peer& peer = beliefs.peers[index];
  if (full->sequence() > peer.sequence) DecodeMotion(*full, peer);
  labels_ ? DecodeTracks(*full, peer, beliefs)
          : DecodeUnlabelledTracks(*full, peer.unmatched, beliefs);
  if (shares_measurements_) DecodeScans(*full, type, on_scan);
  if (!broadcast.messages().empty()) AddMessages(broadcast, index, beliefs);
}

void BroadcastDecoder::DecodeMotion(const proto::Broadcast& broadcast,
                                    Peer& peer) const {
  peer.sequence = broadcast.sequence();
  peer.sent_tick = broadcast.tick();
  peer.position = VectorAt(broadcast.motion(), 0);
  peer.move = VectorAt(broadcast.motion(), 1);
  if (!labels_)
    return DecodeUnlabelledIntent(broadcast.intent(), peer.unmatched);
  peer.intent.reset();
  if (const auto& intent = broadcast.intent();
      broadcast.has_intent() && intent.offset_size() == 3 &&
      intent.target() >= 0 && intent.target() < track_slots_) {
    const Vector3 offset(intent.offset(0), intent.offset(1), intent.offset(2));
    if (offset.allFinite()) peer.intent = {intent.target(), offset};
  }
}

// The detections of one tick stand together.
void BroadcastDecoder::DecodeScans(const proto::Broadcast& broadcast, int type,
                                   ScanSink on_scan) {
  const proto::Detections& sent = broadcast.detections();
  const int size = formats_[type].measurement_size;
  const double* values = sent.values().data();
  size_t count = 0;
  for (int i = 0, end = sent.targets_size(); i < end; ++i, values += 3 + size) {
    const int tick = sent.ticks(i);
    Detection& detection = detections_[count++];
    detection = {sent.targets(i), tick, Vector3::Map(values), Vector3::Zero(),
                 broadcast.sender()};
#pragma GCC unroll 3
    for (int part = 0; part < 3; ++part) {
      if (part < size) detection.measurement[part] = values[3 + part];
    }
    // Only an agent that sends more than a picture holds fills the scratch
    // early.
    if (i + 1 < end && sent.ticks(i + 1) == tick && count < detections_.size())
      continue;
    on_scan({broadcast.sender(), type, tick, {detections_.data(), count}});
    count = 0;
  }
}

}  // namespace pacswarm
