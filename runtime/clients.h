// The world and the agents of a run, as child processes on loopback.
#ifndef PACSWARM_RUNTIME_CLIENTS_H_
#define PACSWARM_RUNTIME_CLIENTS_H_

#include <deque>
#include <map>
#include <string>

#include "common/input/scenario/scenario.h"
#include "proto/wire.pb.h"
#include "runtime/child.h"

namespace pacswarm {

// How long a coordinator with `deadline` waits for them, on a busy host too.
// Zero is for ever.
Duration JoiningTime(const Scenario& scenario, Duration deadline);

// Those that still run when this ends are killed.
class Clients {
 public:
  explicit Clients(const Scenario& scenario)
      : scenario_(scenario), swarm_(scenario.swarm()) {}

  // Starts built-in ones, or those of `agents.programs`.
  absl::Status Start(const proto::Address& coordinator,
                     const std::string& secret);
  // The first that has ended, and that the run cannot do without; or null.
  const Child* Poll();
  // Gives those that were told of the end a moment to tidy up, and kills the
  // rest. Returns the cause for each that ran out of memory, by id; the
  // world's is -1.
  std::map<int, std::string> Finish();

  // How the first that a signal killed ended, if one did.
  const std::string& first_kill() const { return first_kill_; }

 private:
  const Scenario& scenario_;
  const Swarm swarm_;
  std::deque<Child> children_;  // The world first.
  std::string first_kill_;
};

// The cause, if `child` is one of ours that ran out of memory; otherwise empty.
std::string OutOfMemoryCause(Child& child, const Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_RUNTIME_CLIENTS_H_
