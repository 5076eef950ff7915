#include "study/budget/budget_trials.h"

#include <bit>

#include "common/base/status.h"
#include "study/causes/controls.h"

namespace pacswarm {

namespace {

// Far from the edge these few runs are enough, held to a stricter standard
// because the search looks again and again.
constexpr int kFirstRuns = 12;
constexpr double kEarlyTail = 0.001;

int64_t JournalPoint(double value, Change change = Change::kNone) {
  return ControlPoint(std::bit_cast<int64_t>(value), change);
}

}  // namespace

absl::StatusOr<Scenario> BudgetTrials::Load(double value) const {
  return plan_.source.Load(
      {{"--vary", plan_.range.key, plan_.range.Text(value)}});
}

std::string BudgetTrials::NameOf(double value, Change change) const {
  return absl::StrCat(plan_.range.key, "=", plan_.range.Text(value),
                      change == Change::kNone ? "" : " ",
                      WordsOf(change).description);
}

absl::StatusOr<Sample> BudgetTrials::Fly(const Scenario& scenario, double value,
                                         Change change, int runs) {
  const Scenario changed = Changed(scenario, change);
  const std::string name = NameOf(value, change);
  const int64_t point = JournalPoint(value, change);
  std::vector<Job> jobs;
  jobs.reserve(runs);
  for (int run = 0; run < runs; ++run)
    jobs.push_back({&changed, &name, point, run});
  RETURN_IF_ERROR(RunJobs(jobs, workers_, journal_));
  return journal_.SampleAt(point, runs);
}

absl::StatusOr<Verdict> BudgetTrials::Try(double value, Change change) {
  ASSIGN_OR_RETURN(const Scenario scenario, Load(value));
  if (change == Change::kNone) tried_[value] = scenario;
  const int most = plan_.ends.study.runs();
  for (int runs = kFirstRuns;; runs *= 3) {
    const bool complete = runs >= most;
    ASSIGN_OR_RETURN(const Sample sample,
                     Fly(scenario, value, change, std::min(runs, most)));
    const Verdict verdict = Judge(plan_.requirements, sample,
                                  complete ? kTail : kEarlyTail, complete);
    if (verdict.sure) return verdict;
    if (!complete) continue;
    return Verdict{verdict.holds && SharesAreShown(plan_.requirements, sample)};
  }
}

absl::StatusOr<Sample> BudgetTrials::Probe(double value, int runs) {
  ASSIGN_OR_RETURN(const Scenario scenario, Load(value));
  return Fly(scenario, value, Change::kNone, runs);
}

// The search has made several times as many runs as its controls may.
absl::StatusOr<proto::Study::Diagnosis> BudgetTrials::Explain(double value) {
  ASSIGN_OR_RETURN(
      const auto diagnoses,
      FindCauses({{&tried_.at(value), NameOf(value), JournalPoint(value)}},
                 plan_.requirements, 2 * RunsAt(value).size(), workers_,
                 journal_));
  return diagnoses.front();
}

Sample BudgetTrials::RunsAt(double value, Change change) const {
  return journal_.SampleAt(JournalPoint(value, change));
}

std::vector<int64_t> BudgetTrials::Describe(proto::Study& study) const {
  proto::Study::Sweep& sweep = *study.mutable_sweeps(0);
  sweep.clear_values();
  sweep.clear_numbers();
  std::vector<int64_t> points;
  for (const auto& [value, scenario] : tried_) {
    sweep.add_values(plan_.range.Text(value));
    sweep.add_numbers(value);
    points.push_back(JournalPoint(value));
  }
  return points;
}

}  // namespace pacswarm
