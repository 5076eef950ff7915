#include "agent/pac.h"

#include "agent/tracking/kalman.h"
#include "common/base/check.h"
#include "common/base/flatten.h"
#include "common/base/maths.h"
#include "common/model/field_of_view.h"
#include "common/model/mission.h"
#include "common/model/proto_arrays.h"

namespace pacswarm {

namespace {

// Where the sensor looks if the planner does not say: at the nearest track, and
// without one, all round.
Vector3 DefaultAim(const Beliefs& beliefs) {
  std::optional<Vector3> nearest;
  for (const Track& track : beliefs.tracks) {
    if (!track.held) continue;
    const Vector3 position = track.next.position();
    if (!nearest || (position - beliefs.position).squaredNorm() <
                        (*nearest - beliefs.position).squaredNorm()) {
      nearest = position;
    }
  }
  if (nearest) return *nearest;
  // Far enough away that the vehicle's own move does not matter.
  const double far = 1000 * (1 + beliefs.move.norm());
  return beliefs.position +
         far * Displacement({2.4 * beliefs.tick, 0.5 * (beliefs.tick % 3 - 1)},
                            1);
}

}  // namespace

Pac::Pac(int id, const proto::Scenario& scenario, Stopwatch& stopwatch,
         std::unique_ptr<Planner> planner, std::unique_ptr<Filter> filter)
    : stopwatch_(stopwatch),
      burn_(scenario.compute().burn()),
      id_(id),
      is_station_(id == VehicleCount(scenario)),
      aims_(FieldOfView(scenario.sensor()).limited() &&
            scenario.sensor().mount() != proto::Sensor::DOWN),
      cue_variance_(Square(scenario.sensor().cue_sigma())),
      speed_sigma_(scenario.filter().initial_speed_sigma()),
      vehicle_(MakeVehicle(scenario.agents(), Duration(scenario.period()))),
      codec_(id, scenario),
      tracker_({scenario, is_station_}, std::move(filter)),
      planner_(std::move(planner)),
      clearance_(scenario) {
  const int targets = scenario.targets().count();
  beliefs_.tracks.resize(targets);
  beliefs_.peers.resize(codec_.senders());
  for (Peer& peer : beliefs_.peers) peer.tracks.resize(targets);
  beliefs_.place = id % scenario.agents().per_group();
  beliefs_.broadcast_ticks = IntervalTicks(scenario);
  detections_.reserve(targets);
}

void Pac::TakeTurn(const proto::Turn& turn,
                   const proto::Observations& observations, Heard heard,
                   proto::TurnDone& done) {
  PACSWARM_CHECK(observations.tick() == turn.tick());
  codec_.Reserve(turn.turn(), *done.mutable_broadcast());
  if (aims_) done.mutable_look_at()->Reserve(3);
  stopwatch_.Start();
  Sense(turn, observations);
  const int late = Communicate(heard);
  Infer();
  if (!is_station_) {
    Decide();
    Move(turn.sequence(), done);
  }
  const Stopwatch::Reading time = stopwatch_.Stop();
  if (is_station_) {
    // The buffer may come from another agent of this process.
    done.Clear();
  }
  done.set_sequence(turn.sequence());
  late > 0 ? done.set_late_detections(late) : done.clear_late_detections();
  done.set_cpu_ns(time.cpu.count());
  done.set_wall_ns(time.wall.count());
  ReportEstimates(done);
}

PACSWARM_FLATTEN void Pac::Sense(const proto::Turn& turn,
                                 const proto::Observations& observations) {
  if (beliefs_.tick == kNever) {
    beliefs_.decision.heading = observations.heading();
  } else if (turn.turn() == 0) {
    const double gap = turn.tick() - beliefs_.tick;
    beliefs_.ticks_between_turns += (gap - beliefs_.ticks_between_turns) / 4;
  }
  beliefs_.tick = turn.tick();
  beliefs_.turn = turn.turn();
  beliefs_.time = Duration(turn.time_ns());
  beliefs_.tracks_changed = turn.turn() == 0;
  tracker_.BeginTurn(turn.tick());
  detections_.clear();
  if (turn.turn() > 0) return;
  beliefs_.position = VectorAt(observations.position(), 0);
  beliefs_.heading = observations.heading();
  if (!observations.move().empty()) {
    beliefs_.move = VectorAt(observations.move(), 0);
  }
  for (const proto::Observations::Cue& cue : observations.cues()) {
    const PositionFix fix{VectorAt(cue.position(), 0),
                          cue_variance_ * Matrix3::Identity()};
    tracker_.AddCue({cue.target(), cue.tick(), StartTrack(fix, speed_sigma_)},
                    beliefs_);
  }
  const bool delayed = observations.has_taken_tick();
  for (int i = 0; i < observations.targets_size(); ++i) {
    detections_.push_back(
        {observations.targets(i),
         delayed ? observations.taken_tick() : turn.tick(),
         delayed ? VectorAt(observations.taken_from(), 0) : beliefs_.position,
         MeasurementAt(observations.measurements(), codec_.measurement_size(),
                       i),
         id_});
  }
}

int Pac::Communicate(Heard heard) {
  int late = 0;
  beliefs_.messages.clear();
  for (const proto::Broadcast* broadcast : heard) {
    codec_.Decode(*broadcast, beliefs_, [&](const Detection& detection) {
      if (!tracker_.AddPeersDetection(detection)) ++late;
    });
  }
  // The order in which broadcasts are heard depends on the real network.
  if (beliefs_.messages.size() > 1) {
    std::ranges::stable_sort(
        beliefs_.messages, {}, [](const PeerMessage& message) {
          return std::pair(message.sender, message.sequence);
        });
  }
  return late;
}

void Pac::Infer() { tracker_.Infer(detections_, beliefs_); }

void Pac::Decide() {
  // A planner may hand back its last decision, which must not keep an old aim.
  beliefs_.decision.look_at.reset();
  beliefs_.decision = clearance_.Apply(beliefs_, planner_->Decide(beliefs_));
  planner_status_ = planner_->PlannerStatus();
  if (const std::string_view message = planner_->MessageToPeers();
      !message.empty()) {
    planner_status_.Update(codec_.AddMessage(message));
  }
  if (!aims_) {
    beliefs_.decision.look_at.reset();
  } else if (!beliefs_.decision.look_at) {
    beliefs_.decision.look_at = DefaultAim(beliefs_);
  }
  if (burn_ > Duration(0)) {
    const Duration until = stopwatch_.clock().Cpu() + burn_;
    while (stopwatch_.clock().Cpu() < until) {
    }
  }
}

// The world flies the vehicle: the agent's part is to say where.
void Pac::Move(int64_t sequence, proto::TurnDone& done) {
  done.set_heading(beliefs_.decision.heading);
  done.set_climb(beliefs_.decision.climb);
  const std::optional<double>& speed = beliefs_.decision.speed;
  speed ? done.set_speed(*speed) : done.clear_speed();
  done.clear_look_at();
  if (beliefs_.decision.look_at)
    Append(*beliefs_.decision.look_at, *done.mutable_look_at());
  const Vector3 move =
      vehicle_->NextMove(beliefs_.vehicle(), beliefs_.decision);
  if (const auto envelope = codec_.Encode(beliefs_, move, detections_, sequence,
                                          *done.mutable_broadcast())) {
    done.set_envelope(*envelope);
  } else {
    done.clear_broadcast();
  }
}

PACSWARM_FLATTEN void Pac::ReportEstimates(proto::TurnDone& done) const {
  if (beliefs_.turn > 0) return done.clear_estimates();
  proto::Estimates& estimates = *done.mutable_estimates();
  estimates.Clear();
  for (size_t target = 0; target < beliefs_.tracks.size(); ++target) {
    const Track& track = beliefs_.tracks[target];
    if (!track.has_now) continue;
    estimates.add_targets(target);
    Append(track.now.mean, *estimates.mutable_tracks());
    Append(Pack(track.now.covariance), *estimates.mutable_tracks());
    if (is_station_) estimates.add_detection_ticks(track.detection_tick);
  }
}

}  // namespace pacswarm
