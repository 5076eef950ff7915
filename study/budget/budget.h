// A budget: the study of one key, at the values that a search for the edge of
// some requirements asks for.
#ifndef PACSWARM_STUDY_BUDGET_BUDGET_H_
#define PACSWARM_STUDY_BUDGET_BUDGET_H_

#include <optional>

#include "study/budget/key_range.h"
#include "study/execution/runner.h"
#include "study/statistics/verdict.h"
#include "study/storage/study_folder.h"

namespace pacswarm {

struct BudgetPlan {
  ScenarioSource source;
  KeyRange range;
  Requirements requirements;
  // Of the range's two ends.
  StudyPlan ends;
};

absl::StatusOr<BudgetPlan> PlanBudget(const ScenarioSource& source,
                                      const std::string& key,
                                      const std::string& between,
                                      const Requirements& requirements,
                                      int runs);

struct BudgetResult {
  StudyResult study;
  // Unless the search was cut short.
  std::optional<proto::Budget> budget;
};

// Resumes as a study does. An error means that no tables were written.
absl::StatusOr<BudgetResult> RunBudget(const BudgetPlan& plan,
                                       const FolderRequest& request,
                                       const Workers& workers);

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_BUDGET_BUDGET_H_
