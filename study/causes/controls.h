// Flies the controls that find the causes of failing points, for studies and
// budgets alike.
#ifndef PACSWARM_STUDY_CAUSES_CONTROLS_H_
#define PACSWARM_STUDY_CAUSES_CONTROLS_H_

#include <string>
#include <vector>

#include "study/execution/runner.h"
#include "study/statistics/requirement.h"

namespace pacswarm {

struct PointToExplain {
  const Scenario* scenario;
  std::string name;  // For errors; may be empty.
  int64_t point;     // In the journal, which has its runs from 0 on.
};

// One diagnosis for each of `points`, which fail `requirements`. The controls
// of all of them together make at most `allowance` flights, unless that is too
// few for one each. They go into the journal, and so are resumed.
absl::StatusOr<std::vector<proto::Study::Diagnosis>> FindCauses(
    const std::vector<PointToExplain>& points, const Requirements& requirements,
    int allowance, const Workers& workers, Journal& journal);

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_CAUSES_CONTROLS_H_
