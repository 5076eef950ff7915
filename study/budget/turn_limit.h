// The closed form for when turns start to fall short. On a lossless ring, that
// is when agents x iterations x (compute + hop) exceeds the period, or a
// radio's duty cycle cannot carry a tick's broadcasts.
#ifndef PACSWARM_STUDY_BUDGET_TURN_LIMIT_H_
#define PACSWARM_STUDY_BUDGET_TURN_LIMIT_H_

#include <optional>

#include "proto/scenario.pb.h"
#include "study/budget/key_range.h"

namespace pacswarm {

// Means from runs of the scenario, for what its keys do not fix.
struct MeasuredCosts {
  double charged_seconds = 0;  // A turn.
  double hop_distance = 0;
};

// The last value of `range`'s key, in or out of the range, at which every turn
// still fits; none if that does not depend on the key. Every agent is taken to
// track every target.
std::optional<double> TurnLimit(const proto::Scenario& scenario,
                                const KeyRange& range,
                                const MeasuredCosts& costs);

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_BUDGET_TURN_LIMIT_H_
