#include "common/input/scenario/samples.h"

#include <random>

#include "common/base/status.h"
#include "common/input/text/table_reader.h"

namespace pacswarm {

absl::StatusOr<TurnSamples> ReadSamples(const std::filesystem::path& file,
                                        size_t most) {
  ASSIGN_OR_RETURN(auto table, TableReader::Open(file, {"turn", "cpu_ns"}));
  TurnSamples samples;
  uint64_t first_seen = 0;
  uint64_t later_seen = 0;
  // The standard fixes an engine's output, unlike a distribution's.
  std::mt19937_64 random;
  while (true) {
    ASSIGN_OR_RETURN(const bool more, table.Next());
    if (!more) break;
    ASSIGN_OR_RETURN(const int64_t turn, table.Integer(0));
    ASSIGN_OR_RETURN(const int64_t cpu_ns, table.Integer(1));
    const Duration time(cpu_ns);
    if (turn < 0) return table.Error("turn: is negative");
    if (cpu_ns < 0 || time > std::chrono::hours(1)) {
      return table.Error("cpu_ns: must be from 0 to an hour");
    }
    // Reservoir sampling.
    std::vector<Duration>& kept = turn == 0 ? samples.first : samples.later;
    const uint64_t seen = ++(turn == 0 ? first_seen : later_seen);
    if (seen <= most) {
      kept.push_back(time);
    } else if (const uint64_t index = random() % seen; index < most) {
      kept[index] = time;
    }
  }
  if (samples.first.empty())
    return table.Error(
        "no row has turn 0, an agent's first turn in a time step");
  return samples;
}

std::string SamplesToCsv(const TurnSamples& samples) {
  std::string text = "turn,cpu_ns\n";
  for (const Duration time : samples.first) {
    absl::StrAppend(&text, "0,", time.count(), "\n");
  }
  for (const Duration time : samples.later) {
    absl::StrAppend(&text, "1,", time.count(), "\n");
  }
  return text;
}

}  // namespace pacswarm
