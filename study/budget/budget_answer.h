// What a search found, as budget.json says it in figures and in words.
#ifndef PACSWARM_STUDY_BUDGET_BUDGET_ANSWER_H_
#define PACSWARM_STUDY_BUDGET_BUDGET_ANSWER_H_

#include "proto/study.pb.h"
#include "study/budget/budget_trials.h"
#include "study/budget/edge_search.h"

namespace pacswarm {

// All but the controls, the lap's parts and the closed form.
proto::Budget AnswerOf(const BudgetPlan& plan, const EdgeSearch& search,
                       const BudgetTrials& trials);

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_BUDGET_BUDGET_ANSWER_H_
