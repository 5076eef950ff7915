#include "study/execution/shard.h"

#include <optional>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

absl::StatusOr<Shard> CheckedShard(int64_t index, int64_t count) {
  if (count < 1 || count > kMaxShards || index < 0 || index >= count) {
    return BadInput("there is no shard ", index, "/", count,
                    ": I/N has I from 0 to N - 1, and N from 1 to ",
                    kMaxShards);
  }
  return Shard{static_cast<int>(index), static_cast<int>(count)};
}

absl::StatusOr<Shard> ArrayShard(const Environment& environment) {
  const auto read = [&](const char* name, std::optional<int> otherwise) {
    return WholeVariable(environment, name, otherwise);
  };
  ASSIGN_OR_RETURN(const int64_t id, read("SLURM_ARRAY_TASK_ID", {}));
  ASSIGN_OR_RETURN(const int64_t count, read("SLURM_ARRAY_TASK_COUNT", {}));
  ASSIGN_OR_RETURN(const int64_t first, read("SLURM_ARRAY_TASK_MIN", 0));
  ASSIGN_OR_RETURN(const int64_t step, read("SLURM_ARRAY_TASK_STEP", 1));
  const int64_t even_last = first + (count - 1) * step;
  ASSIGN_OR_RETURN(const int64_t last, read("SLURM_ARRAY_TASK_MAX", even_last));
  if (step < 1 || last != even_last) {
    return BadInput(
        "auto needs a job array without gaps, such as --array=0-7; for chosen "
        "shards, give --shard \"$SLURM_ARRAY_TASK_ID/N\"");
  }
  return CheckedShard((id - first) / step, count);
}

absl::StatusOr<Shard> LauncherShard(const Environment& environment) {
  ASSIGN_OR_RETURN(const std::optional<Rank> found, FindRank(environment));
  Shard task;
  if (environment("SLURM_ARRAY_TASK_ID") != nullptr) {
    ASSIGN_OR_RETURN(task, ArrayShard(environment));
  } else if (!found) {
    return BadInput(
        "auto works under mpiexec, mpirun, srun or a Slurm job array; "
        "elsewhere, give I/N");
  }
  const Rank rank = found.value_or(Rank());
  return CheckedShard(int64_t{task.index} * rank.count + rank.index,
                      int64_t{task.count} * rank.count);
}

}  // namespace

std::string Shard::Name() const { return absl::StrCat(index, "/", count); }

absl::StatusOr<Shard> ParseShard(const std::string& text,
                                 const Environment& environment) {
  if (text == "auto") return LauncherShard(environment);
  const std::vector<std::string> parts = absl::StrSplit(text, '/');
  int64_t index = 0;
  int64_t count = 0;
  if (parts.size() != 2 || !absl::SimpleAtoi(parts[0], &index) ||
      !absl::SimpleAtoi(parts[1], &count)) {
    return BadInput("expected I/N, such as 0/8, or auto; got ", Quoted(text));
  }
  return CheckedShard(index, count);
}

}  // namespace pacswarm
