// The planner `formation`. Looking one turn ahead is too little for real
// vehicles and narrow sensors, so each agent picks a viewpoint of one target,
// announces it, and flies there.
//
// An agent answers only the peers with a lower index than its own. That is one
// lap of the paper's cycle, and it cannot go round in circles, however late the
// announcements come.
#ifndef PACSWARM_AGENT_PLANNING_FORMATION_H_
#define PACSWARM_AGENT_PLANNING_FORMATION_H_

#include <vector>

#include "agent/planner.h"
#include "agent/planning/guidance.h"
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
    int observers = 0;  // How many agents have announced a viewpoint of it.
    // Where it was last thought to be, and when.
    std::optional<Vector3> last_place;
    int last_tick = kNever;
  };
  // A running mean of how old a peer's message is when the next one comes.
  struct PeerAge {
    int sent_tick = kNever;
    double usual = 0;
  };

  bool Counts(const Beliefs& beliefs, int peer) const;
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
  FieldOfView view_;
  Guidance guidance_;
  Viewpoints viewpoints_;
  SearchPattern search_;
  std::vector<Target> targets_;
  std::vector<PeerAge> ages_;
  std::vector<Intent> taken_;     // By the peers with a lower index.
  std::optional<Intent> intent_;  // None while it searches.
  int leader_ = -1;  // The first peer that watches the same target, if any.
  int chosen_at_ = kNever;
  int64_t ticks_aimed_ = 0;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_PLANNING_FORMATION_H_
