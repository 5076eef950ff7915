// The processing times that `compute.mode: sampled` draws from, in a file.
#ifndef PACSWARM_COMMON_INPUT_SCENARIO_SAMPLES_H_
#define PACSWARM_COMMON_INPUT_SCENARIO_SAMPLES_H_

#include <filesystem>
#include <string>

#include "absl/status/statusor.h"
#include "common/input/scenario/scenario.h"

namespace pacswarm {

// Reads the columns `turn` and `measured_ns`, or `cpu_ns` if there is no such
// column. If some rows have `entry` in the column of that name, it reads only
// those. Of more than `most` turns of one kind it keeps an even random choice,
// which is the same every time.
absl::StatusOr<TurnSamples> ReadSamples(const std::filesystem::path& file,
                                        const std::string& entry,
                                        size_t most = 1'000'000);

// A file from which ReadSamples reads back those of each of the scenario's
// types. It is empty if none has any.
std::string SamplesToCsv(const Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_SCENARIO_SAMPLES_H_
