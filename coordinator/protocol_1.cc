#include "coordinator/protocol_1.h"

#include <cmath>

#include <array>
#include <set>
#include "common/base/status.h"
#include "common/model/mission.h"
#include "common/model/proto_arrays.h"
#include "common/model/vehicle.h"
#include "common/net/wire_checks.h"
#include "common/net/wire_layout.h"
#include "coordinator/digest.h"

namespace pacswarm {
namespace {

absl::Status CheckDecision(const proto::Scenario& scenario,
                           const proto::TurnDone& done) {
  if (!done.has_heading() || !done.has_climb()) {
    return Failure("a decision without a heading and a climb");
  }
  if (!std::isfinite(done.heading())) {
    return Failure("a decision whose heading is ", done.heading());
  }
  if (!std::isfinite(done.climb())) {
    return Failure("a decision whose climb is ", done.climb());
  }
  if (!std::isfinite(done.speed()) || done.speed() < 0) {
    return Failure("a decision whose speed is ", done.speed());
  }
  if (!done.look_at().empty() &&
      (done.look_at_size() != 3 || !AllInRange(done.look_at()))) {
    return Failure("a decision whose look_at is not three finite numbers");
  }
  // Another language may round rate * period differently.
  const double limit = VehicleLimits(scenario).climb;
  if (std::abs(done.climb()) > limit * (1 + 1e-9)) {
    return Failure("a decision whose climb of ", done.climb(),
                   " a tick is beyond the vehicle's limit of ", limit,
                   " (agents.max_climb_rate)");
  }
  return absl::OkStatus();
}

absl::Status CheckSize(const proto::Broadcast& broadcast) {
  if (broadcast.ByteSizeLong() <= kMaxBroadcastBytes) return absl::OkStatus();
  return Failure("a broadcast of over ", kMaxBroadcastBytes, " bytes");
}

absl::Status CheckBroadcast(const proto::Scenario& scenario,
                            const TurnRecord& turn,
                            const proto::Broadcast& broadcast) {
  // What is packed is for its receivers to check.
  if (IsCompact(scenario) && !broadcast.has_compact()) {
    return Failure("a broadcast that is not as broadcast.encoding says");
  }
  if (!IsCompact(scenario))
    RETURN_IF_ERROR(CheckShape(broadcast, TrackSlots(scenario)));
  if (broadcast.sender() != turn.agent || broadcast.tick() != turn.tick ||
      broadcast.sequence() != turn.sequence) {
    return Failure("a broadcast without its turn's sender, tick and sequence");
  }
  if (!AllInRange(broadcast.motion()) || !AllInRange(broadcast.tracks()) ||
      !AllInRange(broadcast.detections().values())) {
    return Failure("a broadcast with a number that is NaN or too large");
  }
  const bool unbounded =
      !broadcast.unknown_fields().empty() || broadcast.has_detections() ||
      broadcast.has_intent() || broadcast.has_compact() ||
      !broadcast.messages().empty() || !broadcast.detection_ticks().empty();
  return unbounded ? CheckSize(broadcast) : absl::OkStatus();
}

absl::Status CheckDetectionTicks(const TurnRecord& turn,
                                 const proto::Estimates& estimates) {
  if (estimates.detection_ticks_size() == estimates.targets_size() &&
      std::ranges::all_of(estimates.detection_ticks(), [&](int tick) {
        return tick >= 0 && tick <= turn.tick;
      })) {
    return absl::OkStatus();
  }
  return Failure("estimates without the tick of each one's newest detection");
}

absl::Status CheckTrackIds(const proto::Estimates& estimates) {
  const std::set<int> ids(estimates.ids().begin(), estimates.ids().end());
  if (std::ssize(ids) == estimates.targets_size() &&
      estimates.ids_size() == estimates.targets_size() &&
      (ids.empty() || *ids.begin() >= 0))
    return absl::OkStatus();
  return Failure(
      "estimates without an id of its own, from 0 on, for each track");
}

template <typename Message>
absl::Status CheckPositiveDefinite(const char* what, const Message& message) {
  for (int i = 0; i < message.targets_size(); ++i) {
    if (!IsPositiveDefinite(PackedAt(message.tracks(), i))) {
      return Failure(what, " of target ", message.targets(i),
                     " is not positive definite");
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckTurnDone(const AgentSpec& agent, int measurement_size,
                           const TurnRecord& turn,
                           const proto::TurnDone& done) {
  if (done.sequence() != turn.sequence) {
    return Failure("an answer to turn ", done.sequence(), ", not to turn ",
                   turn.sequence);
  }
  const proto::Scenario& scenario = agent.keys;
  const bool station = agent.is_station();
  if (!station) RETURN_IF_ERROR(CheckDecision(scenario, done));
  for (const int64_t time : {done.cpu_ns(), done.wall_ns(), done.held_ns()}) {
    if (time < 0 || time > kForever.count()) {
      return Failure("a processing time of ", time, " ns");
    }
  }
  if (done.late_detections() < 0)
    return Failure("a negative count of late detections");
  if (done.dropped_detections() < 0 || done.dropped_tracks() < 0)
    return Failure("a negative count of dropped detections or tracks");
  if (station) {
    RETURN_IF_ERROR(CheckDetectionTicks(turn, done.estimates()));
    if (!HasLabels(scenario)) RETURN_IF_ERROR(CheckTrackIds(done.estimates()));
  } else if (done.has_broadcast() || IntervalTicks(scenario) == 0) {
    RETURN_IF_ERROR(CheckBroadcast(scenario, turn, done.broadcast()));
  }
  if (!station && SharesMeasurements(scenario) &&
      done.broadcast().has_detections()) {
    RETURN_IF_ERROR(CheckShape(done.broadcast().detections(),
                               TrackSlots(scenario), measurement_size,
                               turn.tick));
  }
  RETURN_IF_ERROR(CheckShape(done.estimates(), TrackSlots(scenario)));
  if (!AllInRange(done.estimates().tracks())) {
    return Failure("estimates with a number that is NaN or too large");
  }
  if (turn.turn > 0 && (done.estimates().targets_size() > 0 ||
                        done.broadcast().targets_size() > 0)) {
    return Failure("tracks on a turn that is not the tick's first");
  }
  RETURN_IF_ERROR(
      CheckPositiveDefinite("a broadcast whose information", done.broadcast()));
  return CheckPositiveDefinite("estimates whose covariance", done.estimates());
}

absl::Status CheckPlannersPart(const AgentSpec& agent,
                               const proto::TurnDone& done) {
  RETURN_IF_ERROR(CheckDecision(agent.keys, done));
  return done.broadcast().messages().empty() ? absl::OkStatus()
                                             : CheckSize(done.broadcast());
}

Decision DecisionOf(const proto::TurnDone& done) {
  Decision decision{done.heading(), done.climb()};
  if (done.has_speed()) decision.speed = done.speed();
  if (!done.look_at().empty()) decision.look_at = VectorAt(done.look_at(), 0);
  return decision;
}

proto::Envelope EnvelopeOf(const TurnRecord& turn,
                           const proto::TurnDone& done) {
  if (done.has_envelope()) return done.envelope();
  return turn.turn == 0 ? proto::SNAPSHOT : proto::UPDATE;
}

void AddToDigest(const TurnRecord& turn, const proto::TurnDone& done,
                 uint64_t& digest) {
  MixIntoDigest(std::array{1.0 * turn.agent, done.heading(), done.climb()},
                digest);
  if (done.has_speed()) MixIntoDigest(std::array{done.speed()}, digest);
  if (!done.look_at().empty()) MixIntoDigest(done.look_at(), digest);
  if (turn.turn > 0) return;
  MixIntoDigest(done.estimates().targets(), digest);
  MixIntoDigest(done.estimates().tracks(), digest);
}

absl::Status CheckReport(const Swarm& swarm, int tick,
                         const proto::Report& report) {
  const int agents = swarm.vehicles();
  const int targets = swarm.scenario().targets().count();
  const int scored = tick > 0 ? targets : 0;
  const proto::Snapshot& snapshot = report.snapshot();
  const proto::Score& score = report.score();
  const proto::Score::Station& station = score.station();
  const int at_station = swarm.station() ? scored : 0;
  if (snapshot.tick() != tick || snapshot.agents_size() != 3 * agents ||
      snapshot.targets_size() != 3 * targets ||
      snapshot.distances_size() != targets || score.trackers_size() != scored ||
      score.agents_size() != scored || score.estimates_size() != 3 * scored ||
      score.spreads_size() != scored || score.errors_size() != scored ||
      (!snapshot.axes().empty() && snapshot.axes_size() != 3 * agents) ||
      station.estimates_size() != 3 * at_station ||
      station.spreads_size() != at_station ||
      station.errors_size() != at_station ||
      station.ages_size() != at_station ||
      (!station.misses().empty() && station.misses_size() != at_station) ||
      station.track_targets_size() != station.track_ids_size() ||
      station.track_values_size() != 4 * station.track_ids_size() ||
      !std::ranges::all_of(station.track_targets(), [&](int target) {
        return target >= -1 && target < targets;
      })) {
    return Failure("a malformed report");
  }
  return absl::OkStatus();
}

}  // namespace pacswarm
