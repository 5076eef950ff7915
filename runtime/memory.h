// How much memory a run takes, and how the process ends when there is none.
#ifndef PACSWARM_RUNTIME_MEMORY_H_
#define PACSWARM_RUNTIME_MEMORY_H_

#include <optional>
#include <string>

#include "proto/scenario.pb.h"

namespace pacswarm {

// The exit status by which a child tells its launcher that memory ran out.
inline constexpr int kChildOutOfMemory = 12;

// The peak of a run with all its roles in one process, in bytes. With shared
// detections it is that of a run in which all of them arrive.
double EstimateMemory(const proto::Scenario& scenario);

// "a run of this scenario needs about 1 GB ...", with the keys that lower it.
std::string DescribeMemoryNeed(const proto::Scenario& scenario);

// What to tell the user if `runs_at_once` runs need more than the host or the
// cgroup has. The system then kills the process, which cannot say why.
std::optional<std::string> MemoryShortfall(const proto::Scenario& scenario,
                                           int runs_at_once = 1);

// From now on, an allocation that fails in any thread prints the cause and ends
// the process with status 1. Results are left as after a kill: readable, and
// not marked complete.
void ExitWhenOutOfMemory();
// Makes that exit silent, with the status kChildOutOfMemory.
void LeaveOutOfMemoryToLauncher();
// Adds the need of the largest scenario so far to that message. Any thread may
// call it.
void ExpectMemoryNeed(const proto::Scenario& scenario);
// That exit, for an allocation that failed outside operator new.
[[noreturn]] void ExitOutOfMemory();

}  // namespace pacswarm

#endif  // PACSWARM_RUNTIME_MEMORY_H_
