#include "runtime/launcher.h"

#include <fcntl.h>
#include <poll.h>

#include <cstring>
#include <map>

#include "common/base/file_descriptor.h"
#include "common/base/interrupt.h"
#include "common/base/status.h"
#include "common/net/host.h"
#include "common/results/json.h"
#include "common/results/output_file.h"
#include "common/results/run_status.h"
#include "runtime/child.h"
#include "runtime/clients.h"
#include "runtime/executable.h"
#include "runtime/memory.h"
#include "runtime/open_files.h"

namespace pacswarm {
namespace {

// Agents' ids count from 0, and the world's is -1.
constexpr int kCoordinatorChild = -2;
// For the coordinator to end the run by itself, and then when told to.
constexpr Duration kGrace = std::chrono::seconds(2);

class Launcher {
 public:
  Launcher(const Scenario& scenario, const LaunchOptions& options)
      : scenario_(scenario), options_(options), clients_(scenario) {}

  // An error is the run's cause. Otherwise the coordinator has written it.
  absl::Status Run();
  // Ends every child, the coordinator gently.
  void Finish();
  // How the first client that a signal killed ended, if one did.
  std::string FirstKill() const { return clients_.first_kill(); }
  // Once finished: the cause, for each child that ran out of memory, by id.
  const std::map<int, std::string>& OutOfMemory() const {
    return out_of_memory_;
  }

 private:
  absl::StatusOr<int> StartCoordinator();
  absl::Status CoordinatorStatus() const;

  const Scenario& scenario_;
  const LaunchOptions& options_;
  std::string loopback_;
  std::string secret_ = NewSecret();
  std::optional<Child> coordinator_;
  Clients clients_;
  std::map<int, std::string> out_of_memory_;
};

absl::StatusOr<int> Launcher::StartCoordinator() {
  const Duration wait = JoiningTime(scenario_, options_.deadline);
  std::vector<std::string> command = {
      Executable(),
      "coordinator",
      "--launched",
      "--listen=" + FormatAddress(MakeAddress(loopback_, 0)),
      "--wait=" + FormatDuration(wait),
      "--out=" + options_.folder.string()};
  command.insert(command.end(), options_.coordinator_flags.begin(),
                 options_.coordinator_flags.end());
  for (const std::string& warning : scenario_.warnings)
    command.push_back("--warning=" + warning);
  int ends[2];
  if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) != 0) {
    return Failure("cannot make a pipe: ", std::strerror(errno));
  }
  const FileDescriptor in(ends[0]);
  const FileDescriptor out(ends[1]);
  ASSIGN_OR_RETURN(Child child, Child::Start({.name = "the coordinator",
                                              .command = command,
                                              .folder = "",
                                              .death_signal = SIGTERM,
                                              .shared_file = out.get(),
                                              .secret = secret_}));
  coordinator_.emplace(std::move(child));
  int port = 0;
  // It has the scenario's files to read first.
  Await(wait > Duration(0) ? 3 * wait : kForever, [&] {
    return read(in.get(), &port, sizeof(port)) > 0 || coordinator_->Poll() ||
           Interrupted();
  });
  if (port > 0) return port;
  return Failure(coordinator_->Poll() ? coordinator_->DescribeEnd()
                                      : "the coordinator did not start");
}

absl::Status Launcher::CoordinatorStatus() const {
  return coordinator_->killed() ? Failure(coordinator_->DescribeEnd())
                                : absl::OkStatus();
}

absl::Status Launcher::Run() {
  RETURN_IF_ERROR(CheckOpenFileLimit(scenario_.swarm().size()));
  ASSIGN_OR_RETURN(loopback_, LoopbackHost());
  ASSIGN_OR_RETURN(const int port, StartCoordinator());
  RETURN_IF_ERROR(clients_.Start(MakeAddress(loopback_, port), secret_));

  const Child* ended = nullptr;
  int polls = 0;
  Await(kForever, [&] {
    // Hundreds of clients are too many to ask at every poll.
    if (++polls % 10 == 0) ended = clients_.Poll();
    return ended != nullptr || coordinator_->Poll() || Interrupted();
  });
  if (Interrupted()) return absl::CancelledError("interrupted");
  if (Await(kGrace, [&] { return coordinator_->Poll(); })) {
    clients_.Poll();
    return CoordinatorStatus();
  }
  // Either the client never reached the coordinator, which still waits for it,
  // or it left because the coordinator is stuck.
  coordinator_->Signal(SIGTERM);
  return Failure(Await(kGrace, [&] { return coordinator_->Poll(); })
                     ? ended->DescribeEnd()
                     : "the coordinator has stopped answering");
}

void Launcher::Finish() {
  if (coordinator_) {
    coordinator_->Signal(SIGTERM);
    coordinator_->Signal(SIGCONT);
    Await(kGrace, [&] { return coordinator_->Poll(); });
  }
  out_of_memory_ = clients_.Finish();
  if (coordinator_) {
    const std::string cause = OutOfMemoryCause(*coordinator_, scenario_);
    if (!cause.empty()) out_of_memory_[kCoordinatorChild] = cause;
  }
  coordinator_.reset();
}

}  // namespace

absl::StatusOr<proto::Summary> Launch(const Scenario& scenario,
                                      const LaunchOptions& options) {
  ExpectMemoryNeed(scenario.options);
  Launcher launcher(scenario, options);
  absl::Status cause = launcher.Run();
  launcher.Finish();
  const std::map<int, std::string>& starved = launcher.OutOfMemory();
  if (!starved.empty()) cause = Failure(starved.begin()->second);
  // Ctrl-C reaches the coordinator too, and may end it first.
  if (Interrupted()) cause = absl::CancelledError("interrupted");

  const std::filesystem::path file = options.folder / "summary.json";
  proto::Summary summary;
  if (absl::Status read = ReadJson(file, summary); !read.ok()) {
    if (cause.ok()) return Failure(read.message());
    summary = UnstartedSummary();
  }
  for (auto& dropped : *summary.mutable_dropped_agents()) {
    const auto found = starved.find(dropped.agent());
    if (found != starved.end()) dropped.set_cause(found->second);
  }
  if (!RunStatus(summary).ok()) {
    if (cause.ok() && !launcher.FirstKill().empty()) {
      cause = Failure(summary.cause(), "; ", launcher.FirstKill());
    }
    if (cause.ok()) return summary;
    SetRunStatus(cause, summary);
  } else if (starved.empty()) {
    return summary;
  }
  // The cause matters more than a failure to write it down.
  WriteFileAtomically(file, ToJson(summary)).IgnoreError();
  return summary;
}

void ReportPortToLauncher(int port) {
  const FileDescriptor pipe(3);
  std::ignore = write(pipe.get(), &port, sizeof(port));
}

}  // namespace pacswarm
