#include "cli/coordinator_command.h"

#include <CLI/CLI.hpp>

#include "cli/console.h"
#include "cli/run_job.h"
#include "common/base/interrupt.h"
#include "common/base/status.h"
#include "common/net/host.h"
#include "common/results/run_status.h"
#include "coordinator/coordinator_process.h"
#include "coordinator/record/replay.h"
#include "runtime/launcher.h"
#include "runtime/memory.h"
#include "runtime/open_files.h"

namespace pacswarm {
namespace {

absl::StatusOr<Scenario> ScenarioOf(const CoordinatorJob& job) {
  if (job.launched) {
    ASSIGN_OR_RETURN(Scenario stored,
                     LoadScenario(job.output.folder + "/scenario.yaml", {}));
    stored.warnings = job.warnings;
    return stored;
  }
  if (job.replay.empty()) return job.scenario.Load(/*to_run=*/true);
  RETURN_IF_ERROR(CheckReplayElsewhere(job.replay, job.output.folder));
  return LoadRecordedScenario(job.replay);
}

}  // namespace

void CoordinatorJob::Declare(CLI::App& command) {
  scenario.Declare(command);
  network.Declare(command);
  output.Declare(command);
  run.Declare(command);
}

absl::Status CoordinatorJob::Execute() const {
  if (launched) LeaveOutOfMemoryToLauncher();
  ASSIGN_OR_RETURN(CoordinatorOptions options, run.Options());
  ASSIGN_OR_RETURN(options.wait, network.Wait());
  options.announce = !launched;
  ASSIGN_OR_RETURN(const proto::Address address,
                   OfFlag("--listen", ParseAddress(listen)));
  ASSIGN_OR_RETURN(TlsKey key, launched ? TlsKey() : network.Key());
  ASSIGN_OR_RETURN(const Scenario loaded, ScenarioOf(*this));
  if (!launched) RETURN_IF_ERROR(CheckOpenFileLimit(loaded.swarm().size()));
  CatchInterrupts();
  ASSIGN_OR_RETURN(
      CoordinatorProcess process,
      CoordinatorProcess::Listen(address, std::move(key), options));
  std::optional<ResultFolder> folder;
  if (launched) {
    ReportPortToLauncher(process.address().port());
  } else {
    ASSIGN_OR_RETURN(
        folder,
        ResultFolder::Claim(output.Request("run", scenario.Name()), loaded));
    Notice("listening on " + FormatAddress(process.address()));
    if (on_listening) RETURN_IF_ERROR(on_listening(process.address().port()));
  }
  const RunJob job{loaded, folder ? folder->path().string() : output.folder,
                   replay};
  ASSIGN_OR_RETURN(
      const proto::Summary summary,
      ExecuteRun(job, [&](ComputeModel& compute_model, RunObserver& observer) {
        return process.Run(loaded, compute_model, observer);
      }));
  return launched ? absl::Status(RunStatus(summary).code(), "")
                  : PresentRun(job, summary, output);
}

Action CoordinatorCommand(CLI::App& command) {
  const auto job = std::make_shared<CoordinatorJob>();
  job->Declare(command);
  command
      .add_option("--listen", job->listen,
                  "The address on which to wait for the world and the\n"
                  "agents; :PORT means every address of this host")
      ->type_name("HOST:PORT")
      ->required();
  command
      .add_option("--replay", job->replay,
                  "Repeat the run in this result folder, with a world\n"
                  "and agents that you start yourself")
      ->type_name("DIR")
      ->excludes("scenario", "--set");
  command.add_flag("--launched", job->launched)->group("");
  command
      .add_option_function<std::string>(
          "--warning",
          [job](const std::string& text) { job->warnings.push_back(text); })
      ->trigger_on_parse()
      ->group("");
  return [job] { return job->Execute(); };
}

}  // namespace pacswarm
