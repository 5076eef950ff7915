// How much of this host the process may use. Containers and batch systems grant
// a part of it, through affinity and through cgroups of version 1 or 2.
#ifndef PACSWARM_COMMON_BASE_HOST_LIMITS_H_
#define PACSWARM_COMMON_BASE_HOST_LIMITS_H_

#include <filesystem>
#include <optional>

namespace pacswarm {

// In all of these, /proc and /sys are read below `root`.

// The tightest quota of the process's cgroup and those above it, in processors.
std::optional<double> ProcessorQuota(const std::filesystem::path& root = "/");

// How many threads can run at full speed: the processors of the affinity mask,
// or the quota rounded up if that is less. At least 1.
int UsableCores(const std::filesystem::path& root = "/");

// The same without the affinity mask. MPI and Slurm bind each process to cores
// of its own, so this is what all of a run's processes on the host have
// together.
int HostCores(const std::filesystem::path& root = "/");

// The host's memory in bytes, or the cgroups' limit if that is less.
double UsableMemory(const std::filesystem::path& root = "/");

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_BASE_HOST_LIMITS_H_
