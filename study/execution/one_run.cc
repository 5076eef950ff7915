#include "study/execution/one_run.h"

#include "common/base/status.h"
#include "common/results/run_status.h"
#include "runtime/hosted_run.h"
#include "runtime/simulation.h"

namespace pacswarm {
namespace {

constexpr int kMaxCurveRows = 10'001;

class DistanceKeeper : public RunObserver {
 public:
  DistanceKeeper(const proto::Scenario& options, FinishedRun& run) : run_(run) {
    RunHead& head = run.head;
    PlanDistances(options, head);
    run.distances.assign(head.rows * head.targets, NAN);
  }

  absl::Status OnSnapshot(const proto::Snapshot& snapshot) override {
    const RunHead& head = run_.head;
    if (snapshot.tick() % head.stride == 0) {
      std::ranges::copy(snapshot.distances(),
                        run_.distances.begin() +
                            snapshot.tick() / head.stride * head.targets);
    }
    return absl::OkStatus();
  }

 private:
  FinishedRun& run_;
};

}  // namespace

void PlanDistances(const proto::Scenario& options, RunHead& head) {
  head.period_ns = options.period();
  head.targets = options.targets().count();
  head.stride =
      options.steps() / std::min(kMaxCurveRows, kMaxDistances / head.targets) +
      1;
  head.rows = options.steps() / head.stride + 1;
}

absl::Status RunFailure(const Job& job, absl::string_view cause) {
  return Failure(
      "the run with ", *job.point_name, job.point_name->empty() ? "" : ", ",
      "seed=", job.scenario->options.seed() + job.run, " failed: ", cause);
}

absl::StatusOr<FinishedRun> RunOne(const Job& job, const RunMeans& means) {
  Scenario scenario = *job.scenario;
  scenario.options.set_seed(scenario.options.seed() + job.run);
  // A run without one of its agents would answer another question.
  scenario.options.set_on_agent_loss(proto::Scenario::FAIL);
  FinishedRun run;
  run.head.point = job.point;
  run.head.run = job.run;
  DistanceKeeper keeper(scenario.options, run);
  const absl::StatusOr<proto::Summary> summary =
      !scenario.swarm().HasPrograms()
          ? Simulation(scenario, keeper,
                       {.methods = means.methods, .stop = means.stop})
                .Run()
          : HostRun(scenario, keeper, means.deadline);
  if (absl::Status status =
          summary.ok() ? RunStatus(*summary) : summary.status();
      !status.ok()) {
    return absl::IsCancelled(status) ? status
                                     : RunFailure(job, status.message());
  }
  run.head.digest = std::stoull(summary->digest(), nullptr, 16);
  run.values = ValuesOf(*summary);
  return run;
}

}  // namespace pacswarm
