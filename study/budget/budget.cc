#include "study/budget/budget.h"

#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/scenario/key_units.h"
#include "common/input/scenario/warnings/idle_keys.h"
#include "common/results/json.h"
#include "common/results/output_file.h"
#include "study/budget/budget_answer.h"
#include "study/budget/budget_controls.h"
#include "study/budget/budget_trials.h"
#include "study/budget/edge_search.h"
#include "study/budget/tick_step.h"
#include "study/budget/turn_limit.h"
#include "study/statistics/result_warnings.h"
#include "study/study.h"

namespace pacswarm {
namespace {

// About as many values as a search tries with all of its runs.
constexpr int kTypicalPoints = 15;

proto::Summary::LapParts MeanLap(const Sample& runs) {
  proto::Summary::LapParts parts;
  for (int i = 0; i < parts.GetDescriptor()->field_count(); ++i) {
    const auto* field = parts.GetDescriptor()->field(i);
    parts.GetReflection()->SetDouble(
        &parts, field, MeanOf(runs, "lap_parts_ms." + field->name()));
  }
  return parts;
}

absl::StatusOr<proto::Budget> FindBudget(const BudgetPlan& plan,
                                         BudgetTrials& trials) {
  ASSIGN_OR_RETURN(EdgeSearch search, SearchEdge(plan.range, [&](double value) {
                     return trials.Try(value);
                   }));
  RETURN_IF_ERROR(WidenOverTickStep(plan, trials, search));
  proto::Budget budget = AnswerOf(plan, search, trials);
  if (budget.outcome() == "unmeasured") return budget;
  RETURN_IF_ERROR(RunControls(plan, search, trials, budget));

  const double at = budget.has_budget() ? budget.budget() : plan.range.low;
  const Sample runs = trials.RunsAt(at);
  if (budget.has_budget()) *budget.mutable_lap_parts_ms() = MeanLap(runs);
  const proto::Scenario& scenario = trials.ScenarioAt(at);
  const MeasuredCosts costs{MeanOf(runs, "charged_us.mean") / 1e6,
                            MeanOf(runs, "lap_parts_ms.propagation") / 1e3 /
                                Swarm(scenario).group_size() *
                                scenario.link().propagation_speed()};
  if (const auto limit = TurnLimit(scenario, plan.range, costs)) {
    budget.set_closed_form_limit(*limit);
  }
  return budget;
}

// Beyond the edge, figures are expected to be bad, so only the edge counts.
void AddResultWarnings(const std::vector<int64_t>& points,
                       const proto::Budget& budget, StudyFolder& folder) {
  proto::Study& study = folder.study();
  std::vector<std::string> warnings =
      IdleSweepWarnings(study, points, folder.journal());
  proto::Study holding = study;
  std::vector<int64_t> counted = points;
  if (budget.has_budget()) {
    const auto& numbers = study.sweeps(0).numbers();
    const int edge =
        std::ranges::find(numbers, budget.budget()) - numbers.begin();
    holding.mutable_sweeps(0)->clear_values();
    holding.mutable_sweeps(0)->add_values(study.sweeps(0).values(edge));
    counted = {points[edge]};
  }
  std::ranges::copy(FigureWarnings(holding, counted, folder.journal()),
                    std::back_inserter(warnings));
  std::ranges::copy(ComputeWarnings(holding, counted, folder.journal()),
                    std::back_inserter(warnings));
  study.mutable_warnings()->Add(warnings.begin(), warnings.end());
  study.mutable_warnings()->MergeFrom(budget.warnings());
}

}  // namespace

absl::StatusOr<BudgetPlan> PlanBudget(const ScenarioSource& source,
                                      const std::string& key,
                                      const std::string& between,
                                      const Requirements& requirements,
                                      int runs) {
  ASSIGN_OR_RETURN(KeyRange range, KeyRange::Parse(key, between));
  ASSIGN_OR_RETURN(StudyPlan ends,
                   PlanStudy(source,
                             {absl::StrCat(key, "=", range.Text(range.low), ",",
                                           range.Text(range.high))},
                             runs, "--vary"));
  for (const IdleKey& idle : IdleKeys(ends.points.back())) {
    if (key.ends_with("compute.slowdown") && idle.key == key) {
      return BadInput("--vary: ", key, " does nothing here, because ",
                      idle.reason);
    }
  }
  range.unit = KeyUnit(key, ends.points.back().options);
  RETURN_IF_ERROR(Require(requirements, ends));
  BudgetPlan plan{source, range, requirements, std::move(ends)};
  for (const Requirement& requirement : requirements) {
    // The whole search would find that it holds nowhere.
    if (const auto problem = CannotHoldWarning(requirement, runs))
      return BadInput("--runs: ", *problem);
    AddToFingerprint(RequirementText(requirement), plan.ends.study);
  }
  return plan;
}

absl::StatusOr<BudgetResult> RunBudget(const BudgetPlan& plan,
                                       const FolderRequest& request,
                                       const Workers& workers) {
  ASSIGN_OR_RETURN(StudyFolder folder,
                   StudyFolder::Open(request, plan.ends, std::nullopt));
  const double bytes = 1.0 * kTypicalPoints * plan.ends.study.runs() *
                       BytesPerRun(plan.ends.points.back().options);
  BudgetTrials trials(plan, folder.Begin(workers, bytes), folder.journal());
  const absl::StatusOr<proto::Budget> budget = FindBudget(plan, trials);
  const std::vector<int64_t> points = trials.Describe(folder.study());
  BudgetResult result;
  if (budget.ok()) {
    AddResultWarnings(points, *budget, folder);
    result.budget = *budget;
    *result.budget->mutable_warnings() = folder.study().warnings();
    RETURN_IF_ERROR(WriteFileAtomically(folder.path() / "budget.json",
                                        ToJson(*result.budget)));
  }
  ASSIGN_OR_RETURN(result.study, folder.Finish(points, budget.status()));
  return result;
}

}  // namespace pacswarm
