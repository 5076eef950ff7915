// Streams a run into its result folder. docs/outputs.md describes the files.
#ifndef PACSWARM_COORDINATOR_RECORD_RECORDER_H_
#define PACSWARM_COORDINATOR_RECORD_RECORDER_H_

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include <map>
#include "common/base/clock.h"
#include "common/input/scenario/scenario.h"
#include "common/results/output_file.h"
#include "coordinator/record/run_observer.h"

namespace pacswarm {

// About once a second it brings every file up to date, with a summary marked
// `failed`: that is what stays if this process is killed.
class Recorder : public RunObserver {
 public:
  // `next` hears all that the recorder does, after it.
  static absl::StatusOr<std::unique_ptr<Recorder>> Open(
      const std::filesystem::path& folder, const Scenario& scenario,
      RunObserver& next);

  absl::Status OnSnapshot(const proto::Snapshot& snapshot) override;
  absl::Status OnTick(const TickRecord& record) override;
  absl::Status OnEnd(const proto::Summary& summary) override;
  void OnNotice(const std::string& notice) override { next_.OnNotice(notice); }

 private:
  enum Table {
    kPositions,
    kEstimates,
    kTurns,
    kTicks,
    kLinks,
    kStation,
    kPointing,
    kChannel,
    kFrames,
    kStationTracks
  };

  Recorder(std::filesystem::path folder, const Scenario& scenario,
           RunObserver& next);

  double Seconds(int tick) const { return ToSeconds(tick * period_); }
  // A name needs no quoting.
  const std::string& EntryOf(int agent) const {
    return swarm_.types()[agents_[agent].type].entry->name();
  }
  void RecordLinks(int tick, std::span<const char> heard);
  void RecordStation(int tick, const std::string& time,
                     const proto::Score::Station& station);
  void RecordChannel(int tick, const std::string& time, const LinkStats& link);
  absl::Status Checkpoint(const proto::Summary& summary);
  absl::Status WriteSummary(const proto::Summary& summary);

  std::filesystem::path folder_;
  Duration period_;
  Swarm swarm_;
  RunObserver& next_;
  std::vector<char> heard_;                // As last written.
  std::vector<std::string> target_names_;  // As CSV cells.
  std::vector<AgentSpec> agents_;          // The vehicles.
  std::map<Table, CsvWriter> tables_;      // Those that the scenario needs.
  Duration next_checkpoint_{0};
  // The link's totals at the end of the tick before.
  FateCounts fates_;
  int64_t dropped_ = 0;
  double airtime_ = 0;
  int64_t frames_ = 0;  // Rows written.
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RECORD_RECORDER_H_
