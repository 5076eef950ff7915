// A whole run in this thread, with the truth at each tick.
#ifndef PACSWARM_TESTS_SUPPORT_FLOWN_H_
#define PACSWARM_TESTS_SUPPORT_FLOWN_H_

#include <string>
#include <vector>

#include "common/model/proto_arrays.h"
#include "runtime/simulation.h"
#include "tests/support/scenarios.h"

namespace pacswarm {

struct Flown : private RunObserver {
  explicit Flown(const std::vector<std::string>& keys)
      : summary(Simulation(ScenarioWith(keys), *this).Run()) {}

  Vector3 AgentAt(int agent, int tick) const {
    return VectorAt(snapshots[tick].agents(), agent);
  }

  std::vector<proto::Snapshot> snapshots;
  std::vector<proto::Score> scores;
  proto::Summary summary;

 private:
  absl::Status OnSnapshot(const proto::Snapshot& snapshot) override {
    snapshots.push_back(snapshot);
    return absl::OkStatus();
  }
  absl::Status OnTick(const TickRecord& record) override {
    scores.push_back(record.score);
    return absl::OkStatus();
  }
};

}  // namespace pacswarm

#endif  // PACSWARM_TESTS_SUPPORT_FLOWN_H_
