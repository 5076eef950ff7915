// The planner `formation`. Looking one turn ahead is too little for real
// vehicles and narrow sensors, so each agent picks a viewpoint of one target,
// announces it, and flies there.
//
// An agent answers only the peers with a lower index than its own. That is one
// lap of the paper's cycle, and it cannot go round in circles, however late the
// announcements come.
//
// Without labels nobody knows how many targets there are. A slot without a
// track then stands for one that is missing, so the agents never stop looking.
#ifndef PACSWARM_AGENT_PLANNING_FORMATION_H_
#define PACSWARM_AGENT_PLANNING_FORMATION_H_

#include <vector>

#include "agent/planner.h"
#include "agent/planning/guidance.h"
#include "agent/planning/lookout.h"
#include "agent/planning/peer_sensors.h"
#include "agent/planning/search_pattern.h"
#include "agent/planning/viewpoints.h"
#include "common/base/random.h"

namespace pacswarm {

class FormationPlanner : public Planner {
 public:
  explicit FormationPlanner(const proto::Scenario& scenario);

  Decision Decide(const Beliefs& beliefs) override;

 private:
  struct Target {
    // Its track still places it within the sensor's reach.
    bool live = false;
    int id = -1;  // Of that track.
    // Those of the agents that watch it, as PeerSensors counts them.
    int lines_of_sight = 0;
    // From the sensors that stand by.
    Symmetric3<double> information = {};
    // Where it was last thought to be, and when.
    std::optional<Vector3> last_place;
    int last_tick = kNever;
  };
  // A running mean of how old a peer's message is when the next one comes.
  struct PeerAge {
    int sent_tick = kNever;
    double usual = 0;
  };

  bool IsThere(const Beliefs& beliefs, int peer) const;
  // Whether it is there, and has announced a viewpoint.
  bool Counts(const Beliefs& beliefs, int peer) const {
    return beliefs.peers[peer].intent && IsThere(beliefs, peer);
  }
  void CountPeers(const Beliefs& beliefs);
  void CountStandingBy(const Beliefs& beliefs, int peer);
  void NoteAges(const Beliefs& beliefs);
  bool UpdateTargets(const Beliefs& beliefs);
  void Choose(const Beliefs& beliefs);
  Decision FlyToViewpoint(const Beliefs& beliefs) const;
  Decision Orbit(const Beliefs& beliefs, const Vector3& centre,
                 const Vector3& centre_move) const;
  Decision Search(const Beliefs& beliefs);
  Vector3 Aim(const Beliefs& beliefs);
  Vector3 AimAt(const Beliefs& beliefs, int target, RandomStream& random) const;

  uint64_t seed_;
  double period_;
  double range_scale_;
  double separation_;
  bool senses_;
  bool labels_;
  double pictures_per_tick_;
  FieldOfView view_;
  PeerSensors sensors_;
  Guidance guidance_;
  Viewpoints viewpoints_;
  SearchPattern search_;
  Lookout lookout_;
  std::vector<Target> targets_;
  std::vector<PeerAge> ages_;
  std::vector<Intent> taken_;  // By the peers with a lower index.
  std::vector<const Sensor*> sensors_taken_;  // The sensor of each of those.
  std::optional<Intent> intent_;              // None while it searches.
  int leader_ = -1;  // The first peer that watches the same target, if any.
  int chosen_at_ = kNever;
  int64_t ticks_aimed_ = 0;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_PLANNING_FORMATION_H_
