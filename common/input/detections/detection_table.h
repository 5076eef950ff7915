// Reads the rows of sensor.file, with the code and the tolerance of the tables
// of tracks. docs/sensing.md gives the format.
#ifndef PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_TABLE_H_
#define PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_TABLE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "common/input/text/text_file.h"
#include "common/input/trajectories/diagnostics.h"
#include "common/model/recorded_row.h"

namespace pacswarm {

inline constexpr int64_t kMaxDetectionRows = 4'000'000;
inline constexpr size_t kMaxRecordedSensors = 1024;

struct SensorRows {
  std::string name;
  // By time, on the file's clock. Either all have a range, or none has.
  std::vector<RecordedRow> rows;
};

// At least one sensor, each with a row, in the order of their names. Names that
// are numbers go by value. Errors name the file, the line and the column.
absl::StatusOr<std::vector<SensorRows>> ReadDetectionTable(
    const TextFile& file, Diagnostics& diagnostics);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_TABLE_H_
