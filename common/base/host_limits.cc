#include "common/base/host_limits.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace pacswarm {
namespace {

bool ListHas(const std::string& comma_list, const std::string& name) {
  return absl::StrContains(absl::StrCat(",", comma_list, ","),
                           absl::StrCat(",", name, ","));
}

// The process's cgroup in the hierarchy of a version 1 controller, or in that
// of version 2 if `controller` is empty.
std::optional<std::filesystem::path> OwnCgroup(
    const std::filesystem::path& root, const std::string& controller) {
  std::ifstream file(root / "proc/self/cgroup");
  for (std::string line; std::getline(file, line);) {
    // ID:CONTROLLERS:PATH
    const std::vector<std::string> fields =
        absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() == 3 && ListHas(fields[1], controller)) return fields[2];
  }
  return std::nullopt;
}

// The folders of every visible cgroup whose limits on `controller` bind this
// process: its own, and those above it.
std::vector<std::filesystem::path> CgroupFolders(
    const std::filesystem::path& root, const std::string& controller) {
  std::vector<std::filesystem::path> folders;
  std::ifstream file(root / "proc/self/mountinfo");
  for (std::string line; std::getline(file, line);) {
    // ID PARENT DEVICE TOP MOUNT_POINT ... - TYPE SOURCE OPTIONS
    const std::vector<std::string> fields = absl::StrSplit(line, ' ');
    if (fields.size() < 10) continue;
    const std::string& type = fields[fields.size() - 3];
    const bool version1 =
        type == "cgroup" && ListHas(fields.back(), controller);
    if (!version1 && type != "cgroup2") continue;
    const auto own = OwnCgroup(root, version1 ? controller : "");
    if (!own) continue;
    // In a container, the top of the mount is the container's own cgroup.
    const std::filesystem::path below = own->lexically_relative(fields[3]);
    if (below.empty() || *below.begin() == "..") continue;
    folders.push_back(root / std::filesystem::path(fields[4]).relative_path());
    for (const std::filesystem::path& step : below) {
      folders.push_back(folders.back() / step);
    }
  }
  return folders;
}

// None for "max" and -1, which is how the two versions say "no limit".
std::optional<double> ReadCgroupLimit(std::istream& file) {
  double limit = 0;
  return file >> limit && limit > 0 ? std::optional(limit) : std::nullopt;
}

std::optional<double> ReadCgroupLimit(const std::filesystem::path& path) {
  std::ifstream file(path);
  return ReadCgroupLimit(file);
}

}  // namespace

std::optional<double> ProcessorQuota(const std::filesystem::path& root) {
  std::optional<double> tightest;
  for (const std::filesystem::path& folder : CgroupFolders(root, "cpu")) {
    std::ifstream both(folder / "cpu.max");
    std::optional<double> quota = ReadCgroupLimit(both);
    std::optional<double> period = ReadCgroupLimit(both);
    if (!quota) {
      quota = ReadCgroupLimit(folder / "cpu.cfs_quota_us");
      period = ReadCgroupLimit(folder / "cpu.cfs_period_us");
    }
    if (quota && period) {
      tightest = std::min(tightest.value_or(HUGE_VAL), *quota / *period);
    }
  }
  return tightest;
}

int UsableCores(const std::filesystem::path& root) {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
    return HostCores(root);
  return std::min(CPU_COUNT(&allowed), HostCores(root));
}

int HostCores(const std::filesystem::path& root) {
  const double cores = std::max(1L, sysconf(_SC_NPROCESSORS_ONLN));
  return static_cast<int>(
      std::min(cores, std::ceil(ProcessorQuota(root).value_or(cores))));
}

double UsableMemory(const std::filesystem::path& root) {
  auto bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  for (const std::filesystem::path& folder : CgroupFolders(root, "memory")) {
    for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
      bytes = std::min(bytes, ReadCgroupLimit(folder / name).value_or(bytes));
    }
  }
  return bytes;
}

}  // namespace pacswarm
