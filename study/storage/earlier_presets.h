// A study stores only its base scenario, with every link key filled in. To be
// resumed after a preset has changed, it needs the presets of its day.
#ifndef PACSWARM_STUDY_STORAGE_EARLIER_PRESETS_H_
#define PACSWARM_STUDY_STORAGE_EARLIER_PRESETS_H_

#include <vector>

#include "absl/status/statusor.h"
#include "common/input/scenario/scenario.h"

namespace pacswarm {

// How a folder of an earlier release was begun.
struct EarlierCommand {
  int numerics = 0;
  std::vector<Override> assignments;  // Its --set.
};

// The overrides that, after `changes`, give `stored` the link that `command`
// gave it with those changes. The user's own keys are those of the command, and
// those in which `stored` differs from its preset.
absl::StatusOr<std::vector<Override>> EarlierLinkKeys(
    const proto::Scenario& stored, const EarlierCommand& command,
    const std::vector<Override>& changes);

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_STORAGE_EARLIER_PRESETS_H_
