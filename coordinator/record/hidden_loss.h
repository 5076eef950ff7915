// How long a target was lost, after it had been held, in the part of a run that
// the figures leave out. That part is meant for finding the targets.
#ifndef PACSWARM_COORDINATOR_RECORD_HIDDEN_LOSS_H_
#define PACSWARM_COORDINATOR_RECORD_HIDDEN_LOSS_H_

#include <algorithm>
#include <vector>

namespace pacswarm {

class HiddenLoss {
 public:
  // A target is first held once its error and its spread are both within half
  // of `radius`, which a lucky cue does not achieve. It is lost while its error
  // is `lost_at` or more.
  HiddenLoss(int targets, double radius, double lost_at)
      : held_within_(radius / 2), lost_at_(lost_at), targets_(targets) {}

  // For each tick of that part. `error` is NaN while the target is absent.
  void Add(int target, double error, double spread) {
    Target& seen = targets_[target];
    seen.held |= error <= held_within_ && spread <= held_within_;
    if (seen.held && error >= lost_at_)
      most_ticks_ = std::max(most_ticks_, ++seen.lost_ticks);
  }

  // Of the target that was lost for longest.
  int ticks() const { return most_ticks_; }

 private:
  struct Target {
    bool held = false;
    int lost_ticks = 0;
  };

  double held_within_;
  double lost_at_;
  std::vector<Target> targets_;
  int most_ticks_ = 0;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RECORD_HIDDEN_LOSS_H_
