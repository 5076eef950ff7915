// Minimizes the paper's loss over the moves that the vehicle can make, at the
// time of its next turn. That loss sees only one turn ahead, so it cannot tell
// that a far target is worth leaving a crowded one for: Reassign() does that.
#include <optional>

#include "agent/planner.h"
#include "agent/planning/forecast.h"
#include "agent/planning/formation.h"
#include "agent/planning/information_objective.h"
#include "agent/planning/search_pattern.h"
#include "common/base/maths.h"
#include "common/model/fleet.h"
#include "common/model/mission.h"

namespace pacswarm::planners::lookahead {
namespace {

constexpr int kHeadings = 6;
constexpr int kRefinements = 2;
// In sensor range scales: how far a search may lead from a target still seen.
constexpr double kMaxSearchDistance = 1.5;
// A silent peer counts as watching its target while its last message weighs
// this much.
constexpr double kLeastWeight = 0.05;

class LookaheadPlanner : public Planner {
 public:
  explicit LookaheadPlanner(const proto::Scenario& scenario)
      : limits_(scenario),
        vehicle_(MakeVehicle(scenario.agents(), Duration(scenario.period()))),
        period_(ToSeconds(Duration(scenario.period()))),
        range_scale_(scenario.sensor().range_scale()),
        objective_(scenario.sensor(), TrackSlots(scenario)),
        search_(scenario),
        targets_(TrackSlots(scenario)),
        silent_peers_(GroupSize(scenario)) {}

  Decision Decide(const Beliefs& beliefs) override {
    ticks_ = beliefs.ticks_between_turns;
    if (beliefs.tracks_changed) UpdateTargets(beliefs);
    WeighSilentPeers(beliefs);
    const Target* nearest = NearestLive(beliefs.position);
    if (const std::optional<Vector3> goal = Reassign(beliefs, nearest)) {
      return Towards(beliefs.position, *goal);
    }
    objective_.ClearObservers();
    for (const Peer& peer : beliefs.peers) {
      if (beliefs.IsRecent(peer)) {
        objective_.AddObserver(peer.position + ticks_ * peer.move);
      }
    }
    for (const SilentPeer& peer : silent_peers_) {
      if (peer.weight == 0) continue;
      objective_.AddObserver(targets_[peer.target].at + peer.offset,
                             peer.weight);
    }
    return BestMove(beliefs.vehicle(), Towards(beliefs.position, nearest->at));
  }

 private:
  struct Target {
    Forecast forecast;
    // Its track still places it within the sensor's reach.
    bool live = false;
    // Where it will be at the next turn or, once stale, where that last was.
    Vector3 at = Vector3::Zero();
    bool watched = false;  // It is some peer's nearest.
  };

  // An old message no longer says where a peer is, but it says which target the
  // peer was following, and from where.
  struct SilentPeer {
    int64_t sequence = -1;  // Of the broadcast that the next two are from.
    int target = -1;
    Vector3 offset = Vector3::Zero();
    double weight = 0;  // 0 for a peer that is not silent, or is forgotten.
  };

  // A message loses weight by a factor of e in the time that a vehicle needs to
  // cross the sensor's range scale, and so to take up another target.
  void WeighSilentPeers(const Beliefs& beliefs) {
    for (size_t index = 0; index < silent_peers_.size(); ++index) {
      const Peer& peer = beliefs.peers[index];
      SilentPeer& silent = silent_peers_[index];
      silent.weight = 0;
      if (!peer.heard() || beliefs.IsRecent(peer)) continue;
      if (silent.sequence != peer.sequence) silent = LastSeenFollowing(peer);
      if (silent.target < 0 || !targets_[silent.target].forecast.exists()) {
        continue;
      }
      const double age = beliefs.tick - peer.sent_tick;
      const double weight = Exp(-age * limits_.step / range_scale_);
      if (weight >= kLeastWeight) silent.weight = weight;
    }
  }

  // The nearest target within the peer's sight, by the tracks that it sent.
  SilentPeer LastSeenFollowing(const Peer& peer) const {
    SilentPeer silent{.sequence = peer.sequence};
    double least = range_scale_;
    for (size_t target = 0; target < peer.tracks.size(); ++target) {
      const PeerTrack& track = peer.tracks[target];
      if (track.sent_tick == kNever) continue;
      const double lead = (peer.sent_tick - track.sent_tick - 1) * period_;
      const Vector3 offset =
          peer.position - track.mean.head<3>() - lead * track.mean.tail<3>();
      if (offset.norm() < least) {
        least = offset.norm();
        silent.target = target;
        silent.offset = offset;
      }
    }
    return silent;
  }

  void UpdateTargets(const Beliefs& beliefs) {
    objective_.ClearTargets();
    for (size_t id = 0; id < targets_.size(); ++id) {
      const Track& track = beliefs.tracks[id];
      Target& target = targets_[id];
      if (track.held) target.forecast.Learn(track, beliefs.tick, period_);
      target.live = track.held &&
                    (track.news_tick >= beliefs.tick ||
                     track.next.spread_squared() < range_scale_ * range_scale_);
      if (!target.live) continue;
      target.at = target.forecast.PositionAt(beliefs.tick + ticks_);
      objective_.AddTarget(target.at,
                           PositionInformation(beliefs.SharedInformation(id)));
    }
  }

  // Null if no target passes `test`.
  template <typename Test>
  Target* Nearest(const Vector3& from, Test test) {
    Target* nearest = nullptr;
    double least = INFINITY;
    for (Target& target : targets_) {
      const double squared = (target.at - from).squaredNorm();
      if (squared < least && test(target)) {
        least = squared;
        nearest = &target;
      }
    }
    return nearest;
  }

  Target* NearestLive(const Vector3& from) {
    return Nearest(from, [](const Target& target) { return target.live; });
  }

  // Where to fly, unless the agent is of most use near `nearest`. It is if no
  // peer there is closer, or if every other target has an agent too.
  std::optional<Vector3> Reassign(const Beliefs& beliefs,
                                  const Target* nearest) {
    const Vector3& own = beliefs.position;
    bool spare = nearest == nullptr;
    for (Target& target : targets_) target.watched = false;
    for (const Peer& peer : beliefs.peers) {
      if (!beliefs.IsRecent(peer)) continue;
      const Vector3 at = peer.PositionAt(beliefs.tick);
      Target* theirs = Nearest(
          at, [](const Target& target) { return target.forecast.exists(); });
      if (theirs == nullptr) break;
      theirs->watched = true;
      spare =
          spare || (theirs == nearest && (theirs->at - at).squaredNorm() <
                                             (theirs->at - own).squaredNorm());
    }
    // An old message cannot say who is closer now. If both left, nobody would
    // stay, so the lower index in the group does.
    for (int index = 0; index < std::ssize(silent_peers_); ++index) {
      if (silent_peers_[index].weight == 0) continue;
      Target& theirs = targets_[silent_peers_[index].target];
      theirs.watched = true;
      spare = spare || (&theirs == nearest && index < beliefs.place);
    }
    if (!spare) return std::nullopt;
    const Target* goal = Nearest(own, [](const Target& target) {
      return target.live && !target.watched;
    });
    if (goal != nullptr) return goal->at;
    const auto missing = [&](const Target& target) {
      return !target.live && (!target.watched || nearest == nullptr);
    };
    const Target* sought = nullptr;
    for (const Target& target : targets_) {
      if (missing(target) &&
          (sought == nullptr ||
           target.forecast.tick() > sought->forecast.tick())) {
        sought = &target;
      }
    }
    if (sought == nullptr) return std::nullopt;
    return Search(own, sought->at, nearest);
  }

  Vector3 Search(const Vector3& own, const Vector3& centre,
                 const Target* nearest) {
    Vector3 waypoint = search_.Waypoint(centre);
    if (nearest != nullptr) {
      const Vector3 out = waypoint - nearest->at;
      waypoint =
          nearest->at +
          out / std::max(1.0, out.norm() / (kMaxSearchDistance * range_scale_));
    }
    search_.Pass(own, waypoint, ticks_ * limits_.step);
    return waypoint;
  }

  Decision Towards(const Vector3& from, const Vector3& goal) const {
    const Vector3 way = goal - from;
    return {Atan2(way.y(), way.x()), limits_.ClampClimb(way.z() / ticks_)};
  }

  // Tries a ring of headings, then a steeper and a flatter climb, then ever
  // finer turns. Ties go to `first`, so an agent too far off to gain anything
  // still flies back.
  Decision BestMove(const VehicleState& from, const Decision& first) const {
    const auto loss_of = [&](const Decision& decision) {
      return objective_.Loss(from.position +
                             ticks_ * vehicle_->NextMove(from, decision));
    };
    Decision best = first;
    double least = loss_of(best);
    const auto consider = [&](const Decision& decision) {
      if (const double loss = loss_of(decision); loss < least) {
        least = loss;
        best = decision;
      }
    };
    double turn = 2 * std::numbers::pi / kHeadings;
    for (int i = 1; i < kHeadings; ++i) {
      consider({first.heading + i * turn, first.climb});
    }
    for (const double change : {limits_.step / 2, -limits_.step / 2}) {
      const double climb = limits_.ClampClimb(first.climb + change);
      if (climb != first.climb) consider({best.heading, climb});
    }
    for (int i = 0; i < kRefinements; ++i) {
      turn /= 2;
      const double heading = best.heading;
      const double climb = best.climb;
      consider({heading + turn, climb});
      consider({heading - turn, climb});
    }
    return {WrapAngle(best.heading), best.climb};
  }

  VehicleLimits limits_;
  std::unique_ptr<Vehicle> vehicle_;
  double period_;
  double range_scale_;
  InformationObjective objective_;
  SearchPattern search_;
  std::vector<Target> targets_;
  std::vector<SilentPeer> silent_peers_;  // By index in the group.
  double ticks_ = 1;                      // Until the next turn.
};

}  // namespace

inline constexpr PlannerTraits kTraits = {.keys = "",
                                          .beyond_paper = "formation"};

std::unique_ptr<Planner> Make(const proto::Scenario& scenario) {
  if (KeyBeyondPaper(scenario) != nullptr)
    return std::make_unique<FormationPlanner>(scenario);
  return std::make_unique<LookaheadPlanner>(scenario);
}

}  // namespace pacswarm::planners::lookahead
