#include "common/input/scenario/samples.h"

#include <algorithm>
#include <random>

#include "common/base/status.h"
#include "common/input/text/table_reader.h"

namespace pacswarm {
namespace {

// Keeps an even random choice of the turns that it is given.
class Reservoir {
 public:
  explicit Reservoir(size_t most) : most_(most) {}

  void Add(bool first, Duration time) {
    std::vector<Duration>& kept = first ? samples.first : samples.later;
    const uint64_t seen = ++seen_[first ? 0 : 1];
    if (seen <= most_) {
      kept.push_back(time);
    } else if (const uint64_t index = random_() % seen; index < most_) {
      kept[index] = time;
    }
  }

  TurnSamples samples;

 private:
  size_t most_;
  std::array<uint64_t, 2> seen_ = {};
  // The standard fixes an engine's output, unlike a distribution's.
  std::mt19937_64 random_;
};

absl::StatusOr<TableReader> OpenTurns(const std::filesystem::path& file) {
  ASSIGN_OR_RETURN(const auto whole, TableReader::Open(file, {}));
  const auto has = [&](const char* column) {
    return std::ranges::count(whole.columns(), column) > 0;
  };
  std::vector<std::string> columns = {
      "turn", has("measured_ns") ? "measured_ns" : "cpu_ns"};
  if (has("entry")) columns.emplace_back("entry");
  return TableReader::Open(file, columns);
}

}  // namespace

absl::StatusOr<TurnSamples> ReadSamples(const std::filesystem::path& file,
                                        const std::string& entry, size_t most) {
  ASSIGN_OR_RETURN(TableReader table, OpenTurns(file));
  const bool by_entry = !entry.empty() && table.columns().size() > 2;
  Reservoir all(most);
  Reservoir own(most);
  while (true) {
    ASSIGN_OR_RETURN(const bool more, table.Next());
    if (!more) break;
    ASSIGN_OR_RETURN(const int64_t turn, table.Integer(0));
    ASSIGN_OR_RETURN(const int64_t nanoseconds, table.Integer(1));
    const Duration time(nanoseconds);
    if (turn < 0) return table.Error("turn: is negative");
    if (nanoseconds < 0 || time > std::chrono::hours(1))
      return table.Error(table.columns()[1] + ": must be from 0 to an hour");
    all.Add(turn == 0, time);
    if (by_entry && table.cell(2) == entry) own.Add(turn == 0, time);
    if (by_entry && !table.cell(2).empty()) all.samples.of_other_entries = true;
  }
  if (all.samples.first.empty())
    return table.Error(
        "no row has turn 0, an agent's first turn in a time step");
  return std::move(own.samples.first.empty() ? all.samples : own.samples);
}

std::string SamplesToCsv(const Scenario& scenario) {
  const Swarm swarm = scenario.swarm();
  std::string rows;
  for (size_t type = 0; type < scenario.samples.size(); ++type) {
    if (scenario.samples[type] == nullptr) continue;
    const std::string end = swarm.is_fleet()
                                ? "," + swarm.types()[type].entry->name() + "\n"
                                : "\n";
    for (const Duration time : scenario.samples[type]->first)
      absl::StrAppend(&rows, "0,", time.count(), end);
    for (const Duration time : scenario.samples[type]->later)
      absl::StrAppend(&rows, "1,", time.count(), end);
  }
  if (rows.empty()) return "";
  return (swarm.is_fleet() ? "turn,cpu_ns,entry\n" : "turn,cpu_ns\n") + rows;
}

}  // namespace pacswarm
