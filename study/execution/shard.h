// One of several processes that divide a study's runs among them.
#ifndef PACSWARM_STUDY_EXECUTION_SHARD_H_
#define PACSWARM_STUDY_EXECUTION_SHARD_H_

#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "runtime/rank.h"

namespace pacswarm {

inline constexpr int kMaxShards = 100'000;

struct Shard {
  // `run` counts the runs of point 0, then those of point 1, and so on. Every
  // shard thus gets its part of a costly point.
  bool Owns(int64_t run) const { return run % count == index; }
  // "I/N".
  std::string Name() const;

  int index = 0;
  int count = 1;
};

// Reads "I/N", or "auto" for this process's index among the ranks of MPI or
// srun, the tasks of a Slurm job array, or both.
absl::StatusOr<Shard> ParseShard(const std::string& text,
                                 const Environment& environment);

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_EXECUTION_SHARD_H_
