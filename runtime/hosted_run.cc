#include "runtime/hosted_run.h"

#include <atomic>
#include <thread>

#include "common/base/interrupt.h"
#include "common/base/status.h"
#include "common/net/host.h"
#include "common/results/run_status.h"
#include "coordinator/coordinator_process.h"
#include "runtime/clients.h"
#include "runtime/open_files.h"

namespace pacswarm {

absl::StatusOr<proto::Summary> HostRun(const Scenario& scenario,
                                       RunObserver& observer,
                                       Duration deadline) {
  RETURN_IF_ERROR(CheckOpenFileLimit(scenario.swarm().size()));
  ASSIGN_OR_RETURN(const std::string loopback, LoopbackHost());
  const std::string secret = NewSecret();
  setenv(kSecretVariable, secret.c_str(), 1);
  CoordinatorOptions options;
  options.deadline = deadline;
  options.wait = JoiningTime(scenario, deadline);
  ASSIGN_OR_RETURN(
      CoordinatorProcess coordinator,
      CoordinatorProcess::Listen(MakeAddress(loopback, 0), TlsKey(), options));
  Clients clients(scenario);
  RETURN_IF_ERROR(clients.Start(coordinator.address(), secret));

  // The coordinator cannot know of a child that ends before it has joined.
  std::atomic<bool> over = false;
  const Child* ended = nullptr;
  std::jthread watch([&] {
    Await(kForever, [&] {
      ended = clients.Poll();
      return ended != nullptr || over;
    });
    if (!Await(std::chrono::seconds(1), [&] { return over.load(); }))
      Interrupt();
  });
  proto::Summary summary =
      coordinator.Run(scenario, *MakeComputeModel(scenario), observer);
  over = true;
  watch.join();

  absl::Status status = RunStatus(summary);
  if (absl::IsCancelled(status) && ended != nullptr)
    status = Failure(ended->DescribeEnd());
  const std::map<int, std::string> starved = clients.Finish();
  if (!starved.empty()) return Failure(starved.begin()->second);
  if (!status.ok()) return status;
  return summary;
}

}  // namespace pacswarm
