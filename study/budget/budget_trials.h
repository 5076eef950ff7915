// A budget's runs: its requirements tried at one value of its key, as the
// scenario is or with one thing changed.
#ifndef PACSWARM_STUDY_BUDGET_BUDGET_TRIALS_H_
#define PACSWARM_STUDY_BUDGET_BUDGET_TRIALS_H_

#include <map>
#include <string>

#include "study/budget/budget.h"
#include "study/causes/change.h"

namespace pacswarm {

class BudgetTrials {
 public:
  // `plan` and `journal` must outlive it.
  BudgetTrials(const BudgetPlan& plan, Workers workers, Journal& journal)
      : plan_(plan), workers_(std::move(workers)), journal_(journal) {}

  // Adds runs until the verdict is beyond doubt, or there are `--runs` of them.
  absl::StatusOr<Verdict> Try(double value, Change change = Change::kNone);

  // The first `runs` at `value`, which does not count as tried.
  absl::StatusOr<Sample> Probe(double value, int runs);
  // Why the requirements fail at a value that has been tried.
  absl::StatusOr<proto::Study::Diagnosis> Explain(double value);

  // Of what has been tried.
  Sample RunsAt(double value, Change change = Change::kNone) const;
  const proto::Scenario& ScenarioAt(double value) const {
    return tried_.at(value).options;
  }

  // Makes the values tried so far `study`'s sweep, and returns their points.
  std::vector<int64_t> Describe(proto::Study& study) const;

 private:
  absl::StatusOr<Scenario> Load(double value) const;
  std::string NameOf(double value, Change change = Change::kNone) const;
  absl::StatusOr<Sample> Fly(const Scenario& scenario, double value,
                             Change change, int runs);

  const BudgetPlan& plan_;
  const Workers workers_;
  Journal& journal_;
  std::map<double, Scenario> tried_;  // Without a change.
};

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_BUDGET_BUDGET_TRIALS_H_
